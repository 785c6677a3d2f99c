"""A rulebook and tables to results, and the explanation of any figure in them."""
