"""Formula text to a checked tree, and the tree to NumPy, SymPy and display."""
