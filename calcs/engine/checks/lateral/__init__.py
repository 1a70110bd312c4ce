"""Lateral load on unreinforced masonry: flexure, panels and shear."""
