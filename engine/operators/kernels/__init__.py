"""Work on plain arrays."""
