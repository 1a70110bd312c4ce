"""A whole installation: backing it up, restoring it, and filling it with the demo."""
