"""The evidence that the engine is right: published examples, and the corrections made."""

from calcs.verification.comparison import TOLERANCE, Comparison, Example, Figure
from calcs.verification.published import EXAMPLES

__all__ = ["EXAMPLES", "TOLERANCE", "Comparison", "Example", "Figure"]
