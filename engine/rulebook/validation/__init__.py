"""The checks that a rulebook passes before it can run."""
