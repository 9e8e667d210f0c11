"""A lesson as a web page, plain text, LaTeX or a figure."""
