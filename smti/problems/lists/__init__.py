"""Stable matching with ties, and preference lists as its inputs."""
