"""Finding the readings, and the slips, under which our figures are a statement's."""
