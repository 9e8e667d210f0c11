"""Problems about a bipartite graph, and bipartite graphs as their inputs."""
