"""What decides whether an input applies: the other inputs, and the tables that the code has."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from calcs.engine.tables import Code

PARTIAL_FACTOR_TABLES = ("gamma_by_use", "gamma_by_specification")


@dataclass(slots=True)
class Facts:
    """`data` has the shape of a column file. It need not be valid, but its choices must be spelled as there."""

    data: Mapping[str, Any]
    code: Code

    def value(self, path: str) -> Any:
        part, _, name = path.partition(".")
        return (self.data.get(part) or {}).get(name)

    def text(self, path: str) -> str:
        return str(self.value(path)).strip()

    def is_ticked(self, path: str) -> bool:
        return self.value(path) in (True, "yes")

    def has_table(self, table: str, row: str = "") -> bool:
        return table in self.code.tables and (not row or row in self.code.keys[table][0])

    def has_column(self, column: str) -> bool:
        """Among the partial factors on materials, whose columns are the code's classes of control."""
        return any(column in self.code.keys[table][1] for table in PARTIAL_FACTOR_TABLES if self.has_table(table))

    @property
    def of_outer_leaf(self) -> "Facts":
        """The same conditions then serve its masonry."""
        return Facts({"member": "wall", "masonry": self.value("outer_leaf.masonry")}, self.code)

    @property
    def is_wall(self) -> bool:
        return self.data.get("member") == "wall"

    @property
    def is_reinforced(self) -> bool:
        return self.data.get("reinforcement") is not None

    @property
    def is_existing(self) -> bool:
        return self.is_ticked("masonry.existing") and not self.is_reinforced

    @property
    def unit(self) -> Any:
        return self.value("masonry.unit")

    @property
    def in_blocks(self) -> bool:
        form = self.value("masonry.form")
        return bool(form == "block" if form else self.unit not in ("clay", "calcium-silicate"))

    @property
    def normalises_strength(self) -> bool:
        return self.has_table("shape_factor")

    @property
    def gives_f_b(self) -> bool:
        return self.normalises_strength and self.value("masonry.f_b") is not None

    @property
    def needs_unit_size(self) -> bool:
        return not self.gives_f_b if self.normalises_strength else self.in_blocks


Condition = Callable[[Facts], bool]


def is_wall(facts: Facts) -> bool:
    return facts.is_wall


def is_column(facts: Facts) -> bool:
    return not facts.is_wall


def has_a_free_top(facts: Facts) -> bool:
    return "free" in (facts.value("geometry.top_b"), facts.value("geometry.top_t"))


def has_a_side_held(facts: Facts) -> bool:
    return facts.is_wall and any(facts.value(f"geometry.{side}") in ("simple", "fixed") for side in ("left", "right"))


def may_span_horizontally(facts: Facts) -> bool:
    return has_a_side_held(facts) or (facts.is_wall and bool(facts.data.get("openings") or facts.data.get("posts")))


def has_steel(facts: Facts) -> bool:
    in_joints = facts.data.get("bed_joint_steel") or facts.value("outer_leaf.bed_joint_steel")
    return facts.is_reinforced or bool(in_joints)


def has_an_outer_leaf(facts: Facts) -> bool:
    return facts.is_wall and facts.data.get("outer_leaf") is not None


def is_reinforced(facts: Facts) -> bool:
    return facts.is_reinforced


def is_unreinforced(facts: Facts) -> bool:
    return not facts.is_reinforced


def with_table(table: str, row: str = "") -> Condition:
    return lambda facts: facts.has_table(table, row)


def unreinforced_with_table(table: str, row: str = "") -> Condition:
    return lambda facts: facts.has_table(table, row) and not facts.is_reinforced
