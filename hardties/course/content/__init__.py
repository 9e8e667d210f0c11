"""What a lesson shows, computed by running the real reduction."""
