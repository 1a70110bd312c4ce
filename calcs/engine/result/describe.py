"""The inputs as a calculation sheet lists them, and the few words that a schedule shows."""

from collections.abc import Iterator
from typing import Any

from calcs.engine.inputs import Load, Member
from calcs.engine.inputs.declaring.facts import Facts
from calcs.engine.inputs.fields import (
    FIELDS,
    PARTS,
    SINGLE_PARTS,
    SUPPORTS,
    THING_PARTS,
    UNIT_NAMES,
    Field,
    applies,
    fields_of,
    fields_under,
    rows_in,
    split_path,
    supports_in,
)
from calcs.engine.inputs.layout.bars import bar_positions
from calcs.engine.inputs.parts.loads import WorkedOut
from calcs.engine.numbers import exact, show
from calcs.engine.result.data import InputRow, InputTable
from calcs.engine.tables import Code

# Overrides are listed apart, each beside the code's own value.
_LISTED_PARTS = [part for part in SINGLE_PARTS if part != "overrides"]
_FORCE_UNITS = ("kN", "kNm")
_FROM_ABOVE = {"V_b": ("V_b", "kN"), "V_t": ("V_t", "kN"), "M_wb": ("M_wb", "kNm"), "M_wt": ("M_wt", "kNm")}
_FROM_ABOVE |= {"H_b": ("H_b", "kN"), "H_t": ("H_t", "kN"), "offset_b": ("Δe_b", "mm")}


def printed(spec: Field, value: Any) -> str:
    if spec.is_flag:
        return "Yes" if value else "No"
    if spec.choices:
        return spec.choices[str(value)]
    return str(value) if spec.is_text else exact(value).replace("-", "−")


def _is_stated(spec: Field, value: Any) -> bool:
    return value not in (None, "") and (value is not False or spec.stated_if_false)


def input_tables(member: Member, code: Code) -> list[InputTable]:
    """Groups of rows, each with the `path` of its field, and then the table of load cases."""
    data = member.model_dump()
    groups: list[InputTable] = []
    for part in _LISTED_PARTS:
        rows: list[InputRow] = []
        for spec in fields_of(part) if data[part] else ():
            value = data[part][spec.name]
            if _is_stated(spec, value) and applies(spec.path, data, code):
                # In filled blocks the working goes on to a second f_b, on the net area.
                symbol = "f_b,gross" if spec.path == "masonry.f_b" and member.masonry.is_filled_block else spec.symbol
                rows.append(
                    {
                        "path": spec.path,
                        "label": "Length" if member.is_wall and spec.path == "geometry.b" else spec.label,
                        "symbol": symbol,
                        "value": _with_sum(member, spec.path, printed(spec, value)) + _if_assumed(member, spec),
                        "unit": spec.unit,
                    }
                )
        if rows:
            groups.append({"title": PARTS[part].title, "rows": rows})
    return [*groups, *_thing_groups(member, data, code), *_sums_in_loads(member), _load_table(member)]


def _if_assumed(member: Member, spec: Field) -> str:
    """For the two inputs that mean more when they are stated."""
    matters = spec.path == "geometry.mid_moment_ratio" or (spec.path == "geometry.top_b" and member.is_wall)
    return " (not stated)" if matters and spec.name not in member.geometry.model_fields_set else ""


def _with_sum(member: Member, path: str, value: str) -> str:
    return f"{member.sums[path]} = {value}" if path in member.sums else value


def _sums_in_loads(member: Member) -> list[InputTable]:
    """The table of load cases has no room for them."""
    rows: list[InputRow] = []
    for path in member.sums:
        part, index, key = split_path(path)
        if part == "loads" and index is not None:
            spec = FIELDS[f"loads.{key}"]
            value = _with_sum(member, path, printed(spec, getattr(member.loads[index], key)))
            unit = spec.unit + member.per * (spec.unit in _FORCE_UNITS)
            rows.append(
                {"path": path, "label": f"Load {index + 1}", "symbol": spec.symbol, "value": value, "unit": unit}
            )
    return [{"title": "Sums in the load cases", "rows": rows}] if rows else []


def _thing_groups(member: Member, data: dict[str, Any], code: Code) -> Iterator[InputTable]:
    """A group for each beam, floor, opening and strap. Its symbols end as they do in the working."""
    facts = Facts(data, code)
    for part in THING_PARTS:
        about = PARTS[part]
        for index, thing in enumerate(rows_in(data, part)):
            rows: list[InputRow] = []
            for spec in fields_under(part):
                if _is_listed(spec, thing) and spec.applies(facts) and spec.applies_beside(thing):
                    tag = f"{',' if '_' in spec.symbol else '_'}{about.tag}{index + 1}" if about.tag else ""
                    path = f"{part}.{index}.{spec.key}" if about.is_list else spec.path
                    rows.append(
                        {
                            "path": path,
                            "label": spec.label,
                            "symbol": spec.symbol and spec.symbol + tag,
                            "value": _with_sum(member, path, printed(spec, thing[spec.key])),
                            "unit": spec.unit,
                        }
                    )
            yield {"title": f"{about.row} {index + 1}" if about.is_list else about.row, "rows": rows}
            yield from _support_groups(member, index, thing)


def _is_listed(spec: Field, row: dict[str, Any]) -> bool:
    """The working has a table of the layers."""
    return spec.name != "layers" and _is_stated(spec, row.get(spec.name if spec.part == SUPPORTS else spec.key))


def _support_groups(member: Member, index: int, beam: dict[str, Any]) -> Iterator[InputTable]:
    for place, support in supports_in(beam).items():
        tag, rows = f"B{index + 1}{chr(ord('a') + place)}", []
        for spec in fields_of(SUPPORTS):
            if _is_listed(spec, support) and (spec.name != "category" or support["qk"] or support["category"] != "A"):
                path = f"beams.{index}.supports.{place}.{spec.name}"
                symbol = spec.symbol and f"{spec.symbol}{',' if '_' in spec.symbol else '_'}{tag}"
                value = _with_sum(member, path, printed(spec, support[spec.name]))
                rows.append(InputRow(path=path, label=spec.label, symbol=symbol, value=value, unit=spec.unit))
        yield {"title": f"Beam {index + 1}, support {tag}", "rows": rows}


def _load_table(member: Member) -> InputTable:
    numbers = [spec for spec in fields_of("loads") if spec.is_number]
    rows = [_load_figures(load, numbers, is_whole=member.is_pushed_in_plane_by(load)) for load in member.loads]
    headings = {spec.name: (spec.symbol, spec.unit) for spec in numbers} | _FROM_ABOVE
    used = [name for name in headings if name == "N" or any(name in row for row in rows)]
    columns = ["No.", "Load case", "Kind"]
    for symbol, unit in map(headings.__getitem__, used):
        columns.append(f"{symbol}, {unit}{member.per * (unit in _FORCE_UNITS)}" if unit else symbol)
    cases = []
    for i, (load, row) in enumerate(zip(member.loads, rows, strict=True)):
        kind = FIELDS["loads.kind"].choices[load.kind] + (f" {load.category}" if load.kind == "imposed" else "")
        title = member.load_title(i)
        title += f"; direction {load.direction}" if load.kind == "wind" and load.direction else ""
        title += f"; along {load.along}" if load.along != "either" else ""
        title += f"; {FIELDS['loads.zone'].choices[load.zone].lower()}" if load.zone else ""
        cases.append([str(i + 1), title, kind, *(row.get(name, "–") for name in used)])
    return {"title": "Load cases", "columns": columns, "cases": cases}


def _load_figures(load: Load, numbers: list[Field], *, is_whole: bool) -> dict[str, str]:
    """Typed figures are printed as typed, and those that were worked out are rounded."""
    values = {spec.name: (getattr(load, spec.name), spec.unit) for spec in numbers}
    if load.from_above:
        values |= {name: (getattr(load.from_above, name), unit) for name, (_, unit) in _FROM_ABOVE.items()}
    figures = {}
    for name, (value, unit) in values.items():
        if value or (name in ("psi0", "w_top", "hinge_bottom") and value is not None):
            worked_to = 5 if load.from_above else 4 if load.thing or isinstance(load, WorkedOut) else None
            figures[name] = show(value, worked_to) if worked_to else exact(value).replace("-", "−")
            if (load.is_concentrated or (is_whole and name == "H")) and unit in _FORCE_UNITS:
                figures[name] += f" {unit} in all"
    return figures


def size_text(member: Member) -> str:
    g = member.geometry
    plan = f"{exact(g.t)} wall" if member.is_wall else f"{exact(g.b)} × {exact(g.t)}"
    if member.outer_leaf:
        plan = f"{exact(member.outer_leaf.t)} + {exact(g.t)} cavity wall"
    return f"{plan}, h {exact(g.h)}"


def masonry_text(member: Member) -> str:
    masonry, steel = member.masonry, member.reinforcement
    strength = masonry.strength or masonry.f_b
    words = [f"{UNIT_NAMES.get(masonry.unit or '', 'Masonry')}{f' {exact(strength)}' if strength else ''}"]
    if member.overrides.f_k:
        words.append(f"fk {exact(member.overrides.f_k)}")
    elif masonry.mortar_type == "thin-layer":
        words.append("thin layer")
    elif masonry.mortar:
        words.append(masonry.mortar)
    if masonry.category and not member.overrides.gamma_M:
        words.append(f"Cat\u00a0{masonry.category}")
    if steel:
        words.append(steel_text(member))
    return ", ".join(words)


def steel_text(member: Member) -> str:
    steel = member.reinforcement
    assert steel is not None
    if steel.is_in_layers:
        return f"{steel.layers or 1} × Ø{exact(steel.diameter)} at {exact(steel.spacing or 0)}"
    return f"{len(bar_positions(member))} Ø{exact(steel.diameter)}"
