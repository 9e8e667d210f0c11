"""The written part of the course: its lesson files, and text with mathematics in it."""
