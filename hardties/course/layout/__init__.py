"""One problem laid out as rows of names and a drawing, for any output format."""
