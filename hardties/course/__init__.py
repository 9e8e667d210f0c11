"""Pages, figures and tables that teach the reductions, computed from the real ones.

``explanation.py`` explains one reduction, and ``whole_course.py`` writes every lesson. Each of
the packages below imports only from those listed before it:

- ``text/`` reads the prose of the course, in ``lessons/`` and ``terms.toml``;
- ``layout/`` turns one problem into rows of names and a drawing;
- ``content/`` runs a reduction on an input, and works out what a lesson says about it;
- ``output/`` writes a lesson as a web page, plain text, LaTeX or a figure.
"""
