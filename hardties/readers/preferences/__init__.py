"""The formats of preference lists, one module each, and what they share."""
