"""Many columns at once: listing, changing, importing and exporting them."""
