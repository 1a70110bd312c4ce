"""Eurocode 6: EN 1996-1-1:2005, with EN 1990 for the combinations."""
