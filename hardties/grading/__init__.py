"""Running other people's solvers on a generated folder, and judging what they print.

``grade`` is the way in. For each instance it fills in the ``command_template``, runs the command,
parses the solver's ``reply``, and reaches a ``verdict``. The verdicts make up a ``report``.
"""
