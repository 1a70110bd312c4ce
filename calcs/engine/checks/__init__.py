"""The rules that every code shares, and the search for the worst case of each."""
