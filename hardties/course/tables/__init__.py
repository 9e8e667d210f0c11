"""The table of a construction, written out for students from the definition that runs."""
