"""A member as text, exactly as typed. Inputs that do not apply just now stay in the draft, but not in the member."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from calcs.engine import InputError, Member, Problem, read_member
from calcs.engine.inputs import ACTIONS
from calcs.engine.inputs.facts import Facts
from calcs.engine.inputs.fields import FIELDS, PARTS, ROW_PARTS, SINGLE_PARTS, Field, applies, fields_of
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
# These matter only with lateral load. Until there is some they are out of sight, but stay in the member.
LATERAL_INPUTS = {"options.lateral_at_ends", *(path for path, spec in FIELDS.items() if spec.shown == "lateral")}
INPUTS = {path: spec for path, spec in FIELDS.items() if spec.part not in ROW_PARTS}
INPUTS |= {spec.path: spec for spec in (REINFORCED, STRENGTH_BASIS, JOINT)}
MAX_TYPED = 600
_CONTROLS = re.compile(r"[\x00-\x1f\x7f]")


def as_text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else value if isinstance(value, str) else exact(value)


def _default(spec: Field) -> str:
    if spec.is_number:
        return ""
    # A choice that cannot be left empty in the editor.
    return spec.if_empty if spec.if_empty in spec.choices else as_text(spec.default)


# What a choice or a tick box shows when nothing is stored for it.
DEFAULTS = {path: _default(spec) for path, spec in (FIELDS | INPUTS).items()}


def tidy(values: Mapping[str, str], part: str = "") -> Typed:
    """Without empty fields and defaults, so that equal drafts compare equal."""
    prefix = f"{part}." if part else ""
    return {
        name: _CONTROLS.sub(" ", text[:MAX_TYPED])
        for name, text in values.items()
        if text.strip() and text != DEFAULTS[prefix + name]
    }


def row_applies(name: str, load: Typed) -> bool:
    return FIELDS[f"loads.{name}"].applies_to_kind(load.get("kind"))


@dataclass(frozen=True)
class Draft:
    """In `carries`, `mark` holds the id of the column above, so that a link outlives a renaming."""

    inputs: Typed
    loads: list[Typed] = field(default_factory=list)
    carries: list[Typed] = field(default_factory=list)

    @classmethod
    def from_member(cls, member: Member, id_of: Callable[[str], str] = str) -> Self:
        data = member.to_dict()
        inputs = {name: data.get(name, "") for name in ("mark", "code", "member")}
        for part in SINGLE_PARTS:
            inputs |= {f"{part}.{name}": as_text(value) for name, value in (data.get(part) or {}).items()}
        inputs["reinforced"] = as_text(member.reinforcement is not None)
        inputs["strength_basis"] = "normalised" if member.masonry.f_b else "declared"

        if member.loads and all(load.is_blank for load in member.loads):
            # In a file that means 0. In a draft it would mean a form still to be filled in.
            data["loads"][0]["N"] = 0.0

        def rows(part: str) -> list[Typed]:
            typed = ({name: value for name, value in row.items() if name != "from_above"} for row in data.get(part, []))
            return [tidy({name: as_text(value) for name, value in row.items()}, part) for row in typed]

        return cls(tidy(inputs), rows("loads"), [row | {"mark": id_of(row["mark"])} for row in rows("carries")])

    def code(self, codes: Codes) -> Code:
        """The code that settles which fields apply. Until a known one is chosen, any will do."""
        return codes.get(self.inputs.get("code", "")) or next(iter(codes.values()))

    def load_problem(self, codes: Codes) -> Problem | None:
        """A form whose loads have not been typed yet must not pass on its self weight."""
        data, code = self._nested(), self.code(codes)
        shown = [name for name in ACTIONS if applies(f"loads.{name}", data, code)]
        if self.carries or not self.loads or any(name in load for load in self.loads for name in shown):
            return None
        return Problem("loads.0.N", "Type a load. For the self weight alone, type 0.")

    def changed(self, inputs: Mapping[str, str]) -> Self:
        return type(self)(tidy({**self.inputs, **inputs}), self.loads, self.carries)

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
        return set() if self.carries or any("w" in load for load in self.loads) else LATERAL_INPUTS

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
        data, hidden = self._nested(), self.hidden(code)
        for spec in (FIELDS[path] for path in hidden if path in FIELDS):
            data.get(spec.part, {}).pop(spec.name, None)
        if data["masonry"].get(JOINT.name) == FROM_SIZES:
            del data["masonry"][JOINT.name]
        data["loads"] = [
            {name: text for name, text in load.items() if f"loads.{name}" not in hidden and row_applies(name, load)}
            for load in self.loads
        ]
        if self.carries:
            data["carries"] = [
                {name: text for name, text in row.items() if f"carries.{name}" not in hidden}
                | {"mark": mark_of(row.get("mark", ""))}
                for row in self.carries
            ]
        return {part: value for part, value in data.items() if value or part not in ("options", "overrides")}


def problem_text(problem: Problem) -> str:
    """With the field's label, and its row where it has one."""
    part, *rest = problem.field.split(".")
    in_row = len(rest) == 2
    spec = FIELDS.get(f"{part}.{rest[1]}" if in_row else problem.field)
    label = spec.label if spec else PARTS[part].title if part in ROW_PARTS else ""
    if in_row:
        label = f"{PARTS[part].row} {int(rest[0]) + 1}, {label.lower()}"
    return f"{label}: {problem.message}" if label else problem.message


def starter(mark: str, code: str) -> Draft:
    """A common brick pier, so that the first load typed gives an answer."""
    inputs = {
        "mark": mark,
        "code": code,
        "geometry.b": "440",
        "geometry.t": "440",
        "geometry.h": "2700",
        "masonry.unit": "clay",
        "masonry.strength": "20",
        "masonry.unit_height": "65",
        "masonry.unit_width": "102.5",
        "masonry.mortar": "M6",
        "masonry.category": "II",
        "masonry.execution_class": "2",
        "masonry.construction_control": "normal",
        "masonry.density": "20",
        "masonry.longitudinal_joint": FROM_SIZES,
        "options.lateral_method": "eccentricity",
        "reinforcement.f_yk": "500",
        "reinforcement.diameter": "16",
        "reinforcement.bars_b": "2",
        "reinforcement.bars_t": "2",
        "reinforcement.d_b": "140",
        "reinforcement.d_t": "140",
    }
    return Draft(inputs, [{"name": "Dead", "kind": "permanent"}, {"name": "Imposed", "kind": "imposed"}])
