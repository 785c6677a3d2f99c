"""Cells to numbers, names, flags and instants."""
