"""Problems about a graph, and graphs as their inputs."""
