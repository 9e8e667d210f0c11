"""Random graphs from which the families start."""
