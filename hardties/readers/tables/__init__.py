"""Tables, typed by hand or saved from a spreadsheet: their cells, header and columns.

Each module builds on those above it.

- ``rows`` splits lines into cells. The readers of graphs and of solutions use it too.
- ``cells`` splits a cell into names and ties.
- ``vocabulary`` has the words that people use in headings.
- ``headings`` says what a heading means, and whether a row looks like a header.
- ``mentions`` collects the names that a file mentions.
- ``table`` finds the header of a table of preferences, and its special columns.

A *header* is the row that names the columns, and a *heading* is one cell of it. A *title* is a
line of free text above the table. A *value* is a rank or a score.
"""
