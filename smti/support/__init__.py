"""Small tools that every package uses: random choices, counts, files and the machine."""
