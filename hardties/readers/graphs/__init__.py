"""The formats of graphs, one module each."""
