"""What all domains share. Each domain itself stands beside its problems in ``smti.problems``."""
