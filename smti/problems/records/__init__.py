"""The base of a user's own problem, and the fields of a dataclass as its inputs."""
