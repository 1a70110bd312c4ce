"""Pictures of a stored result. They compute nothing about the member."""

from calcs.drawings.views import diagrams, force_diagrams, sketches

__all__ = ["diagrams", "force_diagrams", "sketches"]
