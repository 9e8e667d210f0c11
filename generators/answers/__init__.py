"""Proofs of the answers that no reduction supplies."""
