"""The command line: the only code that prints or exits.

``main`` starts the process, ``application`` finds the command that is asked for, and that command's
module in ``commands`` does the work. The commands share ``options`` and ``option_groups``, print
through ``output``, and leave their exceptions to ``failures``.
"""
