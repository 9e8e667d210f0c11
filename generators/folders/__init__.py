"""Generated folders: planning, writing and rebuilding them, and their manifests."""
