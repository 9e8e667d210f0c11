"""The graphs that recipes start from.

networkx has generators for most of them, but does not promise that a seed gives the same graph in
its next version. These do.
"""
