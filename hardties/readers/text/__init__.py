"""What every reader needs before it looks at a format: text, words, numbers and literals.

Start with ``document``, whose ``Document`` is what each reader is given.

- ``source`` opens a file and decodes it, with the help of ``compression`` and ``workbook``.
- ``words`` splits a line into names and ties, and quotes names for writing.
- ``literals`` parses JSON and Python's literals.
- ``quotas`` checks capacities and lower quotas, wherever in a file they stand.
"""
