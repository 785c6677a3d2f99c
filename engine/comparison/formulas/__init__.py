"""Whether two versions of a rule mean the same, and numbers that show it if they do not."""
