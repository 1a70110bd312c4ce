"""The design codes that the engine can apply, by the `family` that their tables name."""

from calcs.engine.bs5628.family import Bs5628
from calcs.engine.ec6.family import Eurocode6
from calcs.engine.family import Family

FAMILIES: dict[str, Family] = {"ec6": Eurocode6(), "bs5628": Bs5628()}
