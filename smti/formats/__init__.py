"""The formats of a generated folder, exactly as we write them. See also ``hardties.readers``."""
