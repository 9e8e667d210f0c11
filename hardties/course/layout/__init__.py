"""Problems laid out as tables and drawings, for any output format."""
