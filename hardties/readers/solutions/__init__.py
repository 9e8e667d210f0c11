"""Files of solutions, as people and solvers write them."""
