"""Correct reductions, written as users write them and so without type annotations.

They are the benchmark's data. ``faults.toml`` edits their exact text, and the verifier's score is
fair only as long as they stay as they were written. So add new ones, and do not tidy these.
"""
