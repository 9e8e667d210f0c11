"""Stable matching where the lists are partial orders, and such lists as its inputs."""
