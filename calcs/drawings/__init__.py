"""Pictures of a stored result. They compute nothing about the member."""

from calcs.drawings.views import diagrams, draft_sketches, force_diagrams, further_views, in_rows, main_views, sketches

__all__ = ["diagrams", "draft_sketches", "force_diagrams", "further_views", "in_rows", "main_views", "sketches"]
