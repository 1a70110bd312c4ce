"""A member as text, exactly as typed. Inputs that do not apply just now stay in the draft, but not in the member."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from calcs.engine import InputError, Member, Problem, read_member
from calcs.engine.inputs import ACTIONS
from calcs.engine.inputs.declaring.facts import Facts
from calcs.engine.inputs.fields import (
    FIELDS,
    PARTS,
    ROW_PARTS,
    SINGLE_PARTS,
    SUPPORTS,
    THING_PARTS,
    Field,
    field_at,
    fields_of,
    from_rows,
    rows_in,
    split_path,
    supports_in,
)
from calcs.engine.inputs.parts.member import MAX_NOTES
from calcs.engine.numbers import exact
from calcs.engine.sizing.units import joint_from_sizes
from calcs.engine.tables import Code, Codes

Typed = dict[str, str]
LOAD_FIELDS = fields_of("loads")

# Two switches of the editor's own, which decide what goes into the member.
REINFORCED = Field(
    "Reinforced", path="reinforced", help="Switching it off keeps what you entered.", is_flag=True, default=False
)
STRENGTH_BASIS = Field(
    "Unit strength",
    path="strength_basis",
    default="declared",
    help="Declared strength is normalised with the unit's size.",
    choices={"declared": "Declared", "normalised": "Normalised"},
)
# The editor can leave the joint to follow the sizes, and can leave it unsaid, which a tick box cannot.
FROM_SIZES = "sizes"
JOINT = replace(
    FIELDS["masonry.longitudinal_joint"],
    is_flag=False,
    choices={FROM_SIZES: "From the sizes", "yes": "Yes", "no": "No"},
    help="A mortar joint parallel to the face, within the thickness. From the sizes, there is one wherever the member "
    "is more than one unit thick.",
)
# Beside a masonry, a floor, a beam's support or the site: the id of the entry of the design basis that it follows.
FOLLOWS = "follows"
# A support's other two choices.
TYPED_HERE, NOTHING = "typed", "nothing"
_PICKS = "From the project's design basis. The member then follows it when it changes."
PICKERS = {
    f"{part}.{FOLLOWS}": Field(
        label, path=f"{part}.{FOLLOWS}", help=_PICKS, is_text=True, if_empty=empty, default=default
    )
    for part, label, empty, default in (
        ("masonry", "Specification", "Typed here", None),
        ("outer_leaf.masonry", "Specification", "Typed here", None),
        ("floors", "Build-up", "Figures typed here", None),
        (SUPPORTS, "It supports", None, NOTHING),
        ("site", "Site", None, None),
    )
}
# These matter only with lateral load. Until there is some they are out of sight, but stay in the member.
LATERAL_INPUTS = {"options.lateral_at_ends", *(path for path, spec in FIELDS.items() if spec.shown == "lateral")}
INPUTS = {path: spec for path, spec in FIELDS.items() if spec.root not in ROW_PARTS}
INPUTS |= {spec.path: spec for spec in (REINFORCED, STRENGTH_BASIS, JOINT, PICKERS[f"masonry.{FOLLOWS}"])}
MAX_TYPED = 600
MAX_TYPED_LAYERS = 4000
# Whether the loads were typed for a column or for a wall.
TYPED_FOR = "typed_for"
# The ids of its sketches, with commas between.
SKETCHES = "sketches"
MOST_SKETCHES = 6
PER_METRE = ("N", "M_b", "M_t", "H")
_ROW_INDEX = re.compile(r"\.\d+(?=\.)")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f]")


def as_text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else value if isinstance(value, str) else exact(value)


def _default(spec: Field) -> str:
    if spec.is_number:
        return ""
    if spec.if_empty is None:
        return as_text(spec.default)
    # Where it names no choice, the editor can leave it unstated, which is not the same as choosing the default.
    return spec.if_empty if spec.if_empty in spec.choices else ""


# What a choice or a tick box shows when nothing is stored for it.
DEFAULTS = {path: _default(spec) for path, spec in (FIELDS | PICKERS | INPUTS).items()}


def row_field(part: str, key: str) -> Field:
    """By a key of one of that part's rows, such as `supports.0.width`."""
    path = _ROW_INDEX.sub("", f"{part}.{key}")
    return PICKERS.get(path) or FIELDS[path]


def _cleaned(path: str, text: str) -> str:
    """A little over each limit is kept, so that the engine's own message can explain it."""
    if path == "notes":
        return "\n".join(_CONTROLS.sub(" ", line) for line in text[: 2 * MAX_NOTES].splitlines())
    return _CONTROLS.sub(" ", text[: MAX_TYPED_LAYERS if path.endswith("layers") else MAX_TYPED])


def tidy(values: Mapping[str, str], part: str = "") -> Typed:
    """Without empty fields and defaults, so that equal drafts compare equal."""
    prefix = f"{part}." if part else ""
    return {
        name: _cleaned(prefix + name, text)
        for name, text in values.items()
        if text.strip() and text != DEFAULTS.get(_ROW_INDEX.sub("", prefix + name))
    }


@dataclass(frozen=True)
class Draft:
    """In `carries`, `mark` holds the id of the column above, so that a link outlives a renaming.

    Beams, floors and their like are in `inputs`, as `beams.0.Gk`. `beams.0` marks the row, which may still be empty.
    """

    inputs: Typed
    loads: list[Typed] = field(default_factory=list)
    carries: list[Typed] = field(default_factory=list)

    @classmethod
    def from_rows(cls, inputs: Mapping[str, str], rows: Mapping[str, list[Typed]]) -> Self:
        flat = dict(inputs)
        for part in THING_PARTS:
            for index, row in enumerate(rows.get(part, [])):
                flat |= {f"{part}.{index}": "yes"} | {f"{part}.{index}.{key}": text for key, text in row.items()}
        loads, carries = ([tidy(row, part) for row in rows.get(part, [])] for part in ("loads", "carries"))
        return cls(tidy(flat), loads, carries)._settled()

    @classmethod
    def from_member(cls, member: Member, id_of: Callable[[str], str] = str) -> Self:
        data = member.as_typed()
        inputs = {spec.name: data.get(spec.name, "") for spec in fields_of("")}
        for part in SINGLE_PARTS:
            inputs |= {f"{part}.{name}": as_text(value) for name, value in (data.get(part) or {}).items()}
        inputs["reinforced"] = as_text(member.reinforcement is not None)
        inputs["strength_basis"] = "normalised" if member.masonry.f_b else "declared"

        if member.loads and all(load.is_blank for load in member.loads):
            # In a file that means 0. In a draft it would mean a form still to be filled in.
            data["loads"][0]["N"] = 0.0
        rows = {
            part: [
                {key: as_text(value) for key, value in row.items() if field_at(part, key)}
                for row in rows_in(data, part)
            ]
            for part in ROW_PARTS
        }
        rows["carries"] = [row | {"mark": id_of(row["mark"])} for row in rows["carries"]]
        return cls.from_rows(inputs, rows)

    def rows(self, part: str) -> list[Typed]:
        if part not in THING_PARTS:
            return self.loads if part == "loads" else self.carries
        found: list[Typed] = []
        while (marker := f"{part}.{len(found)}") in self.inputs:
            start = f"{marker}."
            found.append(
                {path.removeprefix(start): text for path, text in self.inputs.items() if path.startswith(start)}
            )
        return found

    @property
    def kind(self) -> str:
        return self.inputs.get("member", "column")

    @property
    def sketch_ids(self) -> list[str]:
        return list(dict.fromkeys(filter(None, self.inputs.get(SKETCHES, "").split(","))))[:MOST_SKETCHES]

    def typed_forces(self) -> dict[str, str]:
        """Those that are whole on a column, and per metre on a wall. H along b is whole on both."""
        return {
            f"loads.{i}.{name}": load[name]
            for i, load in enumerate(self.loads)
            for name in PER_METRE
            if name in load and (name, load.get("along")) != ("H", "b")
        }

    @property
    def has_unsettled_units(self) -> bool:
        return self.inputs.get(TYPED_FOR, self.kind) != self.kind and bool(self.typed_forces())

    def _settled(self) -> Self:
        """`TYPED_FOR` is kept only while it has something to say."""
        if self.has_unsettled_units:
            return self
        return replace(self, inputs={path: text for path, text in self.inputs.items() if path != TYPED_FOR})

    def code(self, codes: Codes) -> Code:
        """The code that settles which fields apply. Until a known one is chosen, any will do."""
        return codes.get(self.inputs.get("code", "")) or next(iter(codes.values()))

    def load_problem(self, codes: Codes) -> Problem | None:
        """A form whose loads have not been typed yet must not pass on its self weight."""
        if self.has_unsettled_units:
            was, now = ("kN", "kN/m") if self.kind == "wall" else ("kN/m", "kN")
            mend = "Convert them in the editor, or keep the figures."
            return Problem("member", f"The loads were typed in {was}, and a {self.kind}'s are in {now}. {mend}")
        if self.carries or not self.loads or any(map(self.rows, ("beams", "floors", "retains"))):
            return None
        facts = Facts(self._nested(), self.code(codes))
        typed = (name for name in ACTIONS if any(name in load for load in self.loads))
        if any(FIELDS[f"loads.{name}"].applies(facts) for name in typed):
            return None
        if self.loads[0].get("kind") == "wind":
            return Problem(
                "loads.0.w", "Type the pressure, or take it from the site. For the self weight alone, type 0."
            )
        return Problem("loads.0.N", "Type a load. For the self weight alone, type 0.")

    def changed(self, inputs: Mapping[str, str]) -> Self:
        return replace(self, inputs=tidy({TYPED_FOR: self.kind, **self.inputs, **inputs}))._settled()

    def _nested(self) -> dict[str, Any]:
        data: dict[str, Any] = {part: {} for part in SINGLE_PARTS}
        for path, text in self.inputs.items():
            if spec := FIELDS.get(path):
                (data[spec.part] if spec.part else data)[spec.name] = text
        if self.inputs.get("reinforced") != "yes":
            del data["reinforcement"]
        if self.inputs.get("strength_basis") == "normalised":
            data["masonry"].setdefault("f_b", "")
        else:
            data["masonry"].pop("f_b", None)
        # These decide whether other inputs apply.
        for part in ("outer_leaf", "openings", "posts", "bed_joint_steel"):
            if rows := self.rows(part):
                data[part] = from_rows(part, rows)
        return data

    def hidden(self, code: Code) -> set[str]:
        """The paths that do not apply, given the other inputs."""
        data = self._nested()
        facts = Facts(data, code)
        hidden = {path for path, spec in FIELDS.items() if not spec.applies(facts)}
        if "masonry.f_b" in hidden:
            return hidden | {"strength_basis"}
        return hidden if "f_b" in data["masonry"] else hidden | {"masonry.f_b"}

    def idle(self) -> set[str]:
        is_pushed = any(name in load for load in self.loads for name in ("w", "w_top", "H", "c_p", "zone"))
        return set() if self.carries or is_pushed or self.rows("retains") else LATERAL_INPUTS

    def member(self, codes: Codes, mark: str, mark_of: Callable[[str], str]) -> Member:
        data = self.member_data(self.code(codes), mark_of) | {"mark": mark}
        # Which fields apply was settled by the code's exact key, so a loose spelling will not do here.
        if data.get("code") not in codes:
            raise InputError.on("code", "Choose one from the list.")
        member = read_member(data, codes)
        if (
            self.inputs.get(JOINT.path) == FROM_SIZES
            and (joint := joint_from_sizes(member, codes[member.code])) is not None
        ):
            return member.changed("masonry", longitudinal_joint=joint)
        return member

    def member_data(self, code: Code, mark_of: Callable[[str], str]) -> dict[str, Any]:
        """As a column file, with the numbers still text."""
        facts = Facts(self._nested(), code)
        # Each part is replaced below, so the facts stay as they were typed.
        data = dict(facts.data)
        for part in SINGLE_PARTS:
            if part in data:
                data[part] = {
                    name: text for name, text in data[part].items() if FIELDS[f"{part}.{name}"].applies(facts)
                }
        if data["masonry"].get(JOINT.name) == FROM_SIZES:
            del data["masonry"][JOINT.name]
        for part in ROW_PARTS:
            rows = [_applying(part, row, facts) for row in self.rows(part)]
            if part == "carries":
                rows = [row | {"mark": mark_of(row.get("mark", ""))} for row in rows]
            if part == "beams":
                # A support that is chosen but still empty must be asked about.
                chosen = [{f"supports.{place}.width": "" for place in supports_in(row)} for row in self.rows(part)]
                rows = [widths | row for widths, row in zip(chosen, rows, strict=True)]
            if part == "outer_leaf":
                rows = [{"masonry.unit": ""} | row for row in rows]
            if rows or part == "loads":
                data[part] = from_rows(part, rows)
        return {part: value for part, value in data.items() if value or part not in ("options", "overrides")}


def _applying(part: str, row: Typed, facts: Facts) -> Typed:
    return {
        key: text
        for key, text in row.items()
        if (spec := field_at(part, key)) and spec.applies(facts) and spec.applies_beside(row)
    }


def without_layer(key: str) -> str:
    """A draft holds all the layers in one field."""
    return re.sub(r"(?<=layers)\..*", "", key)


def problem_text(problem: Problem) -> str:
    """With the field's label, and its row where it has one."""
    part, index, key = split_path(problem.field)
    spec = field_at(part, without_layer(key)) if key else FIELDS.get(part)
    label = spec.label if spec else PARTS[part].title if part in ROW_PARTS else ""
    if index is not None and spec:
        row = f"{PARTS[part].row} {index + 1}" if PARTS[part].is_list else PARTS[part].row
        row += f", support {int(key.split('.')[1]) + 1}" if spec.part == SUPPORTS else ""
        label = f"{row}, {label.lower()}"
    return f"{label}: {problem.message}" if label else problem.message
