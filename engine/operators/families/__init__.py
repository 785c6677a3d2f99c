"""What the operators of each family share."""
