"""From a file's bytes to text, and from a line of text to words, numbers and literals."""
