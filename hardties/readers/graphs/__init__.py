"""Readers and writers of graphs, one module for each format.

A format's module has a function ``claim``, which says how sure it is that a document is in the
format, and a function ``parse_...``, which returns a simple undirected graph. Those that we also
write have ``render_...``. In all of them the *order* of a graph is its number of vertices, its
*size* is its number of edges, and an *arc* is an edge with a direction.
"""
