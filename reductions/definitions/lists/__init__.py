"""Tables of preference lists.

table.py      what ``define`` writes with: families, rows, and the question to be asked
contents.py   all that it has declared by the time it asks the question
swaps.py      free orders that are not those of a list
building.py   runs a table on a real input
logic.py      says the same table in first-order logic
shared.py     what the tables of several reductions have in common
"""
