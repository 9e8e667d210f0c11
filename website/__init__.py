"""Builds the manual, the course and the API reference into one static site: ``make site``.

pages.py          gathers all pages in one folder, for the site generator Zensical
manual.py         the README and docs/, with pages for the files that they link to
reference.py      the API reference
docstrings.py     adapts docstrings for the API reference
links.py          checks the links of the finished site
catalogue_map.py  redraws the map in docs/reductions.md; it is run by itself
"""
