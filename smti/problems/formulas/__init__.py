"""Satisfiability, and formulas as its inputs."""
