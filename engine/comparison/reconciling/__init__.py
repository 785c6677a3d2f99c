"""Our figures against a statement: the differences, their causes, and what would close them."""
