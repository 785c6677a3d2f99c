"""What a sheet is: where its header stands, and which heading holds which column."""
