"""What reductions are written with: the base class, and constructions that several share."""
