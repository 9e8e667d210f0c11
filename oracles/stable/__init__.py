"""The fast path for stable matching questions. ``fast_path`` runs the other modules in this order:

    market           numbers the people, and keeps track of the pairs that are still possible
    tie_breaking     guesses a large or a small stable matching
    narrowing        deletes pairs that are in no solution
    bipartite        bounds the size by a maximum matching
    local_search     improves the guess
    simplification   chooses between the two ways to a 0-1 program:
      exact_cover and contraction, which shrink the question first, or
      encoding, which writes it down as it is

Both ways take the objective from ``cost``. ``market`` defines the words that all of them use.
"""
