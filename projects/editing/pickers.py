"""What the editor offers from the design basis and the tables, and the figures that it shows beside a card."""

from typing import Any

from calcs.engine import Result
from calcs.engine.inputs.declaring.sections import width_of
from calcs.engine.inputs.fields import FIELDS
from calcs.engine.inputs.parts.carried import REACTION_KINDS
from calcs.engine.inputs.parts.loads import EarthPressure
from calcs.engine.numbers import exact, show
from calcs.engine.tables import Code, Codes
from projects.basis.entries import summary
from projects.basis.fields import given_by
from projects.basis.following import Basis
from projects.editing.drafts import NOTHING, TYPED_HERE
from projects.models.basis import BUILD_UP, MASONRY


def _listed(code: Code, table: str) -> dict[str, str]:
    """By row. A new annex may have left some empty."""
    rows = code.tables[table]["rows"] if table in code.tables else []
    return {row["key"]: exact(value) for row in rows if (value := row["cells"][0]["value"]) is not None}


def imposed_loads(code: Code) -> dict[str, str]:
    """By category."""
    return _listed(code, "imposed")


def picker_choices(basis: Basis, code: Code, codes: Codes) -> dict[str, dict[str, str]]:
    """By the path of each field whose choices come from the design basis or the tables."""

    def named(kind: str) -> dict[str, str]:
        return {
            str(each.pk): f"{each.name}{'' if each.project_id else ' (the firm’s)'}: {summary(each, code.key, codes)}"
            for each in basis.of_kind(kind)
        }

    build_ups, masonry, c_p = named(BUILD_UP), named(MASONRY), _listed(code, "building_wind")
    zones = {
        zone: f"{label}: {c_p[zone]}" if zone in c_p else label for zone, label in FIELDS["loads.zone"].choices.items()
    }
    return {
        "loads.zone": zones,
        "floors.follows": build_ups,
        "beams.supports.follows": {NOTHING: "Nothing more", **build_ups, TYPED_HERE: "Figures typed here"},
        "masonry.follows": masonry,
        "outer_leaf.masonry.follows": masonry,
    }


def picked_values(basis: Basis) -> dict[str, dict[str, str]]:
    """The page copies these into its fields, so that they are there to change if the entry is let go."""
    return {pk: given_by(entry) for pk, entry in basis.entries.items()}


def found_figures(result: Result | None, keys: dict[str, list[str]]) -> dict[str, Any]:
    """What has followed from each card, as plain text, by its part and key."""
    loaded = result.loaded if result else None
    if not (result and loaded):
        return {}
    found = {}
    for key, load in zip(keys["loads"], loaded.loads, strict=False):
        if load.follows_the_site:
            c_p = load.c_p or 0.0
            sum_text = f"Coefficient {show(c_p, 3)} × peak pressure {show(load.w / c_p, 3)} = " if c_p else ""
            found[f"loads-{key}"] = f"{sum_text}{show(load.w, 3)} kN/m²"
    for key, beam in zip(keys["beams"], loaded.beams, strict=False):
        texts = []
        if beam.span:
            parts = (
                f"{REACTION_KINDS[letter]} {category}".strip() + f" {show(size, 3)}"
                for letter, category, _, size in beam.reactions("")
            )
            texts.append(f"Reactions, kN: {', '.join(parts)}")
        if beam.bearing_b and beam.bearing_t and width_of(beam.section) in (beam.bearing_b, beam.bearing_t):
            # One side may have come from the section, and its field is then empty.
            texts.append(f"Bearing {exact(beam.bearing_b)} × {exact(beam.bearing_t)} mm")
        if texts:
            found[f"beams-{key}"] = ". ".join(texts)
    for key, entered, floor in zip(keys["floors"], result.member.floors, loaded.floors, strict=False):
        if (entered.layers or entered.pitch) and not entered.build_up:
            found[f"floors-{key}"] = f"Permanent load on plan: {show(floor.gk or 0.0, 3)} kN/m²"
    if pressures := [load for load in loaded.loads if isinstance(load, EarthPressure)]:
        at_the_base = " + ".join(show(load.w, 3) for load in pressures)
        text = f"Coefficient {show(pressures[0].K, 3)}; pressure at the base {at_the_base} kN/m²"
        found |= {f"retains-{key}": text for key in keys["retains"]}
    return found
