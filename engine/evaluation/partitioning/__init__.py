"""The large tables, computed a few names at a time."""
