"""Bearing on the masonry and on padstones."""
