# Read by Zensical. `make site` first gathers the pages into docs_dir; see website/.
site_name: hardties
docs_dir: build/pages
site_dir: site
use_directory_urls: false

nav:
  - Overview: README.md
  - Guide to the manual: docs/index.md
  - Check a reduction:
      - docs/tutorial.md
      - docs/writing-a-reduction.md
      - docs/verification.md
      - docs/proofs.md
      - docs/gadgets.md
      - docs/mutation.md
  - Test a solver:
      - docs/generating.md
      - docs/expander.md
      - docs/grading.md
      - docs/formats.md
      - docs/exports.md
      - docs/solving.md
      - docs/algorithms.md
      - docs/benchmarks.md
  - Teach and learn:
      - lessons.md
      - docs/teaching.md
      - docs/homework.md
  - Reference:
      - docs/reductions.md
      - docs/from-sat.md
      - docs/partial-orders.md
      - docs/format-reference.md
      - docs/limits.md
      - docs/api.md
      - reference.md
      - docs/architecture.md

theme:
  font: false # the reader's own fonts, so that nothing is fetched from elsewhere
  features:
    - content.code.copy
    - navigation.footer
    - navigation.sections
    - search.highlight

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - tables
  - toc:
      permalink: true
      toc_depth: 3
      slugify: !!python/object/apply:pymdownx.slugs.slugify # the same anchors as on GitHub
        kwds: { case: lower }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: null
            extensions:
              - griffe_sphinx # "#:" comments
              - website/docstrings.py
            heading_level: 3
            inherited_members: true
            merge_init_into_class: true
            preload_modules: [generators, oracles, reductions, smti]
            separate_signature: true
            show_if_no_docstring: true
            show_labels: false
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            signature_crossrefs: true
