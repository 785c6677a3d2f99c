"""Typed rows: read from a sheet, kept, merged by key and held over time."""
