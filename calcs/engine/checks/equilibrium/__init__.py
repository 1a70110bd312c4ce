"""Uplift, holding-down straps and overturning."""
