"""Files of solutions, as people and solvers write them. ``solution_files`` is the way in."""
