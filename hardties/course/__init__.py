"""Pages, figures and tables that teach the reductions, computed from the real ones."""
