"""Every declared input by its path, such as `geometry.t` or `loads.N`, for forms, sheets and schedules."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from pydantic.fields import FieldInfo

from calcs.engine.inputs.declaring.about import About, Group, Part, choices_in, pieces
from calcs.engine.inputs.declaring.facts import Facts
from calcs.engine.inputs.parts.build_ups import Layer, layers_as_text
from calcs.engine.inputs.parts.member import Member
from calcs.engine.tables import Code

# Nothing else is asked of it.
OF_EXISTING_MASONRY = ("unit", "existing", "solid", "density", "dpc")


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

    @cached_property
    def root(self) -> str:
        """The part of the member that it is in, however deep: `beams`, for a padstone's size."""
        return self.path.partition(".")[0] if self.part else ""

    @cached_property
    def key(self) -> str:
        """Its path within that part."""
        return self.path.partition(".")[2] or self.path

    def applies(self, facts: Facts) -> bool:
        """Whether it can affect the answer. The editor shows only these, and the sheet lists only these."""
        group = PARTS.get(self.root)
        if group and group.is_optional and not group.row and facts.data.get(self.root) is None:
            return False
        own = facts.of_outer_leaf if self.root == "outer_leaf" else facts
        if self.part.endswith("masonry") and own.is_existing and self.name not in OF_EXISTING_MASONRY:
            return False
        return self.when is None or self.when(own)

    def applies_beside(self, row: Mapping[str, Any]) -> bool:
        """For a field of a row, given the others."""
        return self.beside is None or self.beside(row)


class PartSpec(NamedTuple):
    """A part with a `row` is added as a card. It is a list, unless it is optional: then there is at most one."""

    title: str
    model: type[Part]
    row: str
    header: str
    tag: str
    is_optional: bool
    is_required: bool
    most: int

    @property
    def is_list(self) -> bool:
        return bool(self.row) and not self.is_optional


def _declared(model: type[Part], prefix: str = "", header: str = "") -> Iterator[tuple[str, Field | PartSpec]]:
    for name, declared in model.model_fields.items():
        path = prefix + name
        for note in declared.metadata:
            if isinstance(note, About):
                yield path, _field(path, _headed(note, name, header), declared)
            elif isinstance(note, Group):
                types = (each for each in pieces(declared.annotation) if isinstance(each, type))
                inner = next(each for each in types if issubclass(each, Part))
                is_optional, is_required = declared.default is None, declared.is_required()
                most = next((each.max_length for each in declared.metadata if hasattr(each, "max_length")), 1)
                yield path, PartSpec(note.title, inner, note.row, note.header, note.tag, is_optional, is_required, most)
                yield from _declared(inner, f"{path}.", note.header or header)


def _headed(about: About, name: str, header: str) -> About:
    """A row's name takes the part's own header, as in `beam`, `beam_Gk`."""
    if not header:
        return about
    return replace(about, header=header if name == "name" else f"{header}_{about.header or name}", aliases=())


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
        is_text=str in inside or Layer in inside,
        is_whole=int in inside,
        is_required=declared.is_required(),
        default=None if declared.is_required() or declared.default == [] else declared.default,
        limits={
            name: getattr(each, name) for each in bounds for name in ("ge", "le", "max_length") if hasattr(each, name)
        },
    )


_DECLARED = dict(_declared(Member))
FIELDS = {path: spec for path, spec in _DECLARED.items() if isinstance(spec, Field)}
PARTS = {path: spec for path, spec in _DECLARED.items() if isinstance(spec, PartSpec)}
ROW_PARTS = tuple(path for path, part in PARTS.items() if part.row and "." not in path)
# The one list inside a row. In a flat row, its fields have keys such as `supports.0.width`.
SUPPORTS = "beams.supports"
# Those that are listed one by one, and from which loads follow.
THING_PARTS = tuple(path for path in ROW_PARTS if PARTS[path].header)
SINGLE_PARTS = tuple(path for path, part in PARTS.items() if not part.row and "." not in path)
UNIT_NAMES = FIELDS["masonry.unit"].choices
METHOD_NAMES = FIELDS["reinforcement.method"].choices
_BY_PART = {part: [spec for spec in FIELDS.values() if spec.part == part] for part in ("", *PARTS)}
_BY_ROOT = {part: [spec for spec in FIELDS.values() if spec.root == part and spec.part != SUPPORTS] for part in PARTS}


def fields_of(part: str) -> list[Field]:
    return list(_BY_PART.get(part, ()))


def fields_under(part: str) -> list[Field]:
    """With those of the parts inside it, but for a beam's supports."""
    return _BY_ROOT[part]


@lru_cache(maxsize=1024)
def field_at(part: str, key: str) -> Field | None:
    """By a key of one of that part's flat rows."""
    return FIELDS.get(".".join(step for step in (part, *key.split(".")) if not step.isdecimal()))


def supports_in(beam: Mapping[str, Any]) -> dict[int, dict[str, Any]]:
    """Those of a flat row, by their places."""
    found: dict[int, dict[str, Any]] = {}
    for key, value in beam.items():
        if key.startswith("supports."):
            _, place, name = key.split(".", 2)
            found.setdefault(int(place), {})[name] = value
    return dict(sorted(found.items()))


def rows_in(data: Mapping[str, Any], part: str) -> list[dict[str, Any]]:
    """A part of a column file as a list of rows, each by the `key` of its fields."""
    found = data.get(part) or []
    return [_flat(row) for row in (found if isinstance(found, list) else [found])]


def _flat(row: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in row.items():
        if name == "layers" and isinstance(value, list):
            flat[prefix + name] = layers_as_text(value)
        elif isinstance(value, list):
            flat |= _flat({str(place): each for place, each in enumerate(value)}, f"{prefix}{name}.")
        else:
            flat |= _flat(value, f"{prefix}{name}.") if isinstance(value, dict) else {prefix + name: value}
    return flat


def from_rows(part: str, rows: Sequence[Mapping[str, Any]]) -> Any:
    """The reverse of `rows_in`."""
    nested = []
    for row in rows:
        entry: dict[str, Any] = {}
        for key, value in row.items():
            inner, _, name = key.rpartition(".")
            if not inner.startswith("supports."):
                (entry.setdefault(inner, {}) if inner else entry)[name] = value
        if supports := supports_in(row):
            entry["supports"] = list(supports.values())
        nested.append(entry)
    return nested if PARTS[part].is_list else nested[0] if nested else None


def split_path(path: str) -> tuple[str, int | None, str]:
    """`beams.0.padstone.b` as its part, the index of its row, and its key. A path in no row has no index."""
    part, _, rest = path.partition(".")
    if part not in ROW_PARTS or not rest:
        return part, None, rest
    index, _, key = rest.partition(".")
    return (part, int(index), key) if index.isdecimal() else (part, None if PARTS[part].is_list else 0, rest)


def applies(path: str, data: Mapping[str, Any], code: Code) -> bool:
    """`data` has the shape of a column file. It need not be valid, but its choices must be spelled as there."""
    return FIELDS[path].applies(Facts(data, code))
