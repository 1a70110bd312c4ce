"""CSV files and workbooks as grids of cells. Nothing here knows what a member is."""
