"""Tables of vertices and edges.

table.py      what ``define`` writes with: families, edges, and the question to be asked
contents.py   all that it has declared by the time it asks the question
building.py   runs a table on a real input
logic.py      says the same table in first-order logic
"""
