"""Load takedown: the reactions at the base of the members above, as load cases on the one below."""

from calcs.engine.takedown.resolving import Takedown, finder

__all__ = ["Takedown", "finder"]
