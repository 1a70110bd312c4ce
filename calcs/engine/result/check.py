"""The outcome of one check."""

import math
from dataclasses import dataclass, field

from calcs.engine.inputs.parts.loads import Thing
from calcs.engine.result.data import (
    CheckData,
    Excess,
    Status,
)


def finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None


@dataclass
class Check:
    """Demand and resistance are in `unit`. Only a check of strength counts towards the member's utilisation."""

    id: str
    title: str
    status: Status
    utilisation: float | None
    demand: float | None
    resistance: float | None
    unit: str
    clause: str = ""
    strength: bool = True
    advisory: bool = False
    combination: str = ""
    where: str = ""
    advice: str = ""
    values: dict[str, float | None] = field(default_factory=dict)
    excess: Excess | None = None
    combination_name: str = ""
    combination_number: int | None = None
    redundant: bool = False
    # For a check of bearing: its utilisation under each beam, floor or lintel.
    by_thing: dict[Thing, float] = field(default_factory=dict)
    pier: int | None = None
    about: str = ""
    # How it is used or fails, as in "in bending under wind".
    cause: str = ""

    def to_dict(self) -> CheckData:
        return {
            "title": self.title,
            "status": self.status,
            "advisory": self.advisory,
            "strength": self.strength,
            "utilisation": finite(self.utilisation),
            "demand": finite(self.demand),
            "resistance": finite(self.resistance),
            "unit": self.unit,
            "clause": self.clause,
            "combination": self.combination,
            "combination_name": self.combination_name,
            "combination_number": self.combination_number,
            "redundant": self.redundant,
            "pier": self.pier,
            "about": self.about,
            "where": self.where,
            "advice": self.advice,
            "excess": self.excess,
            "values": {name: finite(value) for name, value in self.values.items()},
        }
