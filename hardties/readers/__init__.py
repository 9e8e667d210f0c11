"""Reading other people's files. Each format is one module, with its writer if we write it too.

A file goes through these steps, which ``reading`` takes in turn:

1. ``text`` opens and decodes it, and gives a ``Document``.
2. ``detection`` asks each format of the ``catalogue`` for its *claim*, which says how sure the
   format is that the text is its own. ``--from`` skips this step.
3. The surest format parses the document.

The formats are in ``preferences`` and ``graphs``, and beside them ``dictionaries``, ``dimacs`` and
``record``, whose files may hold other things. ``tables`` splits rows into cells for the formats
that are tables. ``solutions`` reads matchings and other answers.

A reader accepts what people really have, warns of each guess, and refuses a file that has two
equally good readings. A message names the file and the line, and any option that would help.
"""
