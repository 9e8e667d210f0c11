"""Homework that marks itself: sheets with a different input for each student, and their marks.

A *task* is a kind of question, such as "build the target", and has a module in ``tasks/``. An
*exercise* is a task on one input, a *sheet* is the page that poses it, and its *key* is a model
answer. A *notation* says how one sort of input is typed, and has a module in ``notations/``.
"""
