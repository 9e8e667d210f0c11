"""What all domains share. A domain is a sort of input, such as graphs; see ``base``.

Each domain itself stands beside its problems in ``smti.problems``.
"""
