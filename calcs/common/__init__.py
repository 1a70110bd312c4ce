"""Small Django helpers that every layer uses."""
