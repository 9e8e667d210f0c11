"""Reductions that are written once, as a table, and are both run and proved from that.

defined.py   the base class, whose method ``define`` writes the table and the two maps
target.py    what a table of any sort offers: a way to run it, and its meaning in logic
family.py    one family of new people or vertices, and their names
lists/       tables of preference lists
graphs/      tables of vertices and edges
"""
