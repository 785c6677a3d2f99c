"""Each kind of file as sheets of cells, before anything is known of their meaning."""
