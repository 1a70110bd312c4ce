"""Which inputs an entry of the design basis gives to a member."""

from calcs.engine.inputs.fields import Field, fields_of
from projects.editing.drafts import FOLLOWS, TYPED_HERE, Typed
from projects.models.basis import BUILD_UP, MASONRY, SITE, BasisEntry

# These belong to the one member, whatever it is built of.
_OWN_MASONRY = ("longitudinal_joint", "dpc", "infill", "laid_flat")
_NAME_FIELDS = {BUILD_UP: "build_up", MASONRY: "specification"}
_OF_A_BUILD_UP = ("build_up", "layers", "gk", "pitch", "category", "qk", "sk")
GIVEN: dict[str, dict[str, Field]] = {
    SITE: {spec.name: spec for spec in fields_of("site")},
    BUILD_UP: {spec.name: spec for spec in fields_of("floors") if spec.name in _OF_A_BUILD_UP},
    MASONRY: {spec.name: spec for spec in fields_of("masonry") if spec.name not in _OWN_MASONRY},
}


def kind_at(holder: str) -> str:
    """A holder is the path in a draft of what can follow an entry: `masonry`, `floors.0`, `beams.0.supports.1`."""
    return MASONRY if holder.endswith("masonry") else SITE if holder.startswith("site") else BUILD_UP


def name_field(kind: str) -> str:
    return _NAME_FIELDS.get(kind, "")


def settled_keys(typed: Typed, start: str) -> set[str]:
    """Of the masonry or build-up whose keys have this start: those that the editor need not show."""
    kind = kind_at(start.removesuffix("."))
    if typed.get(start + FOLLOWS, TYPED_HERE) == TYPED_HERE:
        return {start + name_field(kind)} - typed.keys()
    return {start + name for name in GIVEN[kind]} | ({"strength_basis"} if kind == MASONRY else set())


def given_by(entry: BasisEntry) -> Typed:
    """Every field that it settles, with those that it leaves empty."""
    named = {name_field(entry.kind): entry.name} if entry.kind != SITE else {}
    return {**dict.fromkeys(GIVEN[entry.kind], ""), **entry.values, **named}
