"""Results to the terminal, files, pages and workbooks."""
