"""Every declared input by its path, such as `geometry.t` or `loads.N`, for forms, sheets and schedules."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from pydantic.fields import FieldInfo

from calcs.engine.inputs.about import About, Group, Part, choices_in, pieces
from calcs.engine.inputs.facts import Facts
from calcs.engine.inputs.member import Member
from calcs.engine.tables import Code


@dataclass(frozen=True, eq=False, kw_only=True)
class Field(About):
    """An input's own words, with what its type and place tell. `limits` are by their names in pydantic."""

    path: str
    choices: dict[str, str] = field(default_factory=dict)
    is_flag: bool = False
    is_text: bool = False
    is_whole: bool = False
    is_required: bool = False
    default: Any = None
    limits: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def name(self) -> str:
        return self.path.rpartition(".")[2]

    @cached_property
    def part(self) -> str:
        return self.path.rpartition(".")[0]

    @cached_property
    def is_number(self) -> bool:
        return not (self.choices or self.is_flag or self.is_text)

    def applies(self, facts: Facts) -> bool:
        """Whether it can affect the answer. The editor shows only these, and the sheet lists only these."""
        group = PARTS.get(self.part)
        if group and group.is_optional and facts.data.get(self.part) is None:
            return False
        return self.when is None or self.when(facts)

    def applies_to_kind(self, kind: str | None) -> bool:
        """For a field of a load case."""
        return not self.kinds or kind in self.kinds


class PartSpec(NamedTuple):
    """`row` names one entry of a part that is a list."""

    title: str
    model: type[Part]
    row: str = ""
    is_optional: bool = False
    is_required: bool = False


def _declared(model: type[Part], prefix: str = "") -> Iterator[tuple[str, Field | PartSpec]]:
    for name, declared in model.model_fields.items():
        for note in declared.metadata:
            if isinstance(note, About):
                yield prefix + name, _field(prefix + name, note, declared)
            elif isinstance(note, Group):
                inner = next(
                    each for each in pieces(declared.annotation) if isinstance(each, type) and issubclass(each, Part)
                )
                yield (
                    prefix + name,
                    PartSpec(note.title, inner, note.row, declared.default is None, declared.is_required()),
                )
                yield from _declared(inner, f"{prefix}{name}.")


def _field(path: str, about: About, declared: FieldInfo) -> Field:
    inside = [*pieces(declared.annotation), *declared.metadata]
    bounds = [*inside, *(bound for each in inside if isinstance(each, FieldInfo) for bound in each.metadata)]
    keys = choices_in(declared.annotation) or about.labels
    choices = {key: about.labels.get(key) or key[0].upper() + key[1:].replace("-", " ") for key in keys}
    return Field(
        **vars(about),
        path=path,
        choices=choices,
        is_flag=bool in inside,
        is_text=str in inside,
        is_whole=int in inside,
        is_required=declared.is_required(),
        default=None if declared.is_required() else declared.default,
        limits={
            name: getattr(each, name) for each in bounds for name in ("ge", "le", "max_length") if hasattr(each, name)
        },
    )


_DECLARED = dict(_declared(Member))
FIELDS = {path: spec for path, spec in _DECLARED.items() if isinstance(spec, Field)}
PARTS = {path: spec for path, spec in _DECLARED.items() if isinstance(spec, PartSpec)}
ROW_PARTS = tuple(path for path, part in PARTS.items() if part.row)
SINGLE_PARTS = tuple(path for path, part in PARTS.items() if not part.row)
UNIT_NAMES = FIELDS["masonry.unit"].choices
METHOD_NAMES = FIELDS["reinforcement.method"].choices
_BY_PART = {part: [spec for spec in FIELDS.values() if spec.part == part] for part in ("", *PARTS)}


def fields_of(part: str) -> list[Field]:
    return list(_BY_PART.get(part, ()))


def applies(path: str, data: Mapping[str, Any], code: Code) -> bool:
    """`data` has the shape of a column file. It need not be valid, but its choices must be spelled as there."""
    return FIELDS[path].applies(Facts(data, code))
