"""The functions that stay within a row."""
