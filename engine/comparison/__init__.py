"""Differences between rulebooks, between runs, and against a statement."""
