"""Calculation sheets and packs as PDF. Nothing here needs Django or a database."""
