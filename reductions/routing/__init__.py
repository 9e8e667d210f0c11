"""What applies reductions: the catalogue, the routes along them, and the limit on size."""
