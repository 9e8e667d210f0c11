"""Builds the manual, the course and the API reference into one static site: ``make site``.

pages.py          gathers all pages for the site generator Zensical, and adds the API reference
manual.py         the README and docs/, with pages for the files that they link to
docstrings.py     adapts docstrings for the API reference
links.py          checks the links of the finished site
catalogue_map.py  redraws the map in docs/reductions.md; it is run by itself
"""
