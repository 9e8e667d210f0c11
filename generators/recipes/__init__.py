"""Recipes: everything that decides the bytes of one instance."""
