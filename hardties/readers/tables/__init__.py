"""Tables: their rows and cells, their header, and what each column is for."""
