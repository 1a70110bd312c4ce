"""Settling what each column means, where that depends on the schedule's other columns."""

from dataclasses import replace

from calcs.files.schedule.columns import ALL, PER_METRE, THINNER_WAY, Heading
from calcs.files.schedule.header import Column, Header

_REACTIONS = ("beams.Gk", "beams.Qk", "beams.Sk", "beams.Wk")
_FLOOR_LOADS = ("floors.gk", "floors.qk", "floors.sk", "floors.wk")
_SIZES = frozenset({"length", "breadth", "width", "thickness", "depth", "height", "size", "strength", "type"})
# The quantities that a header with no subject may have taken over from the column before it.
_CARRIED_OVER = dict.fromkeys(("beam", "bearing", "padstone", "opening"), _SIZES)
_CARRIED_OVER |= dict.fromkeys(("outer leaf", "outer unit"), frozenset({"thickness", "width", "strength", "type"}))
_SAY = "Say which on the import page."


def settle(header: Header) -> None:
    columns = header.columns
    _doubt_whose_it_is(columns)
    for column in columns:
        if len(column.reading.options) == 1 and not column.fault:
            column.heading = column.reading.options[0]
    _separate_chosen_groups(header)
    _settle_spans(columns)
    _settle_loads(columns)
    for column in _open(columns):
        _settle_one(column, columns)
    _find_a_mark(columns)
    _refuse_repeats(columns)
    _refuse_unclear_loads(columns)


def _open(columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.reading.options and not (column.heading or column.fault)]


def _paths(columns: list[Column]) -> set[str]:
    return {column.heading.spec.path for column in columns if column.heading}


def _part(heading: Heading) -> str:
    return "loads" if heading.spec.root == "simple" else heading.spec.root


def _doubt_whose_it_is(columns: list[Column]) -> None:
    """A bare "Length" after "Beam ref" may be the beam's, and "Brick strength" after "Outer leaf" that leaf's."""
    before = None
    for column in columns:
        reading = column.reading
        if reading.subject not in ("", "load", "unit") or column.groups:
            before = column
        elif reading.terms & {"Gk", "Qk"} and columns[0].reading.subject == "beam":
            # Each row is a beam, and after its loads the headers may be about it again.
            before = columns[0]
        elif before and not (column.is_chosen or (reading.is_own and before.is_ours)):
            subject = before.reading.subject
            is_doubtful = subject.startswith("outer") or not reading.subject
            if is_doubtful and reading.terms & _CARRIED_OVER.get(subject, frozenset()):
                column.refuse(f"It follows column {before.name}. Is it about that, or about the member itself? {_SAY}")


def _separate_chosen_groups(header: Header) -> None:
    """Two groups that are both said to be beams are two beams."""
    for group in (group for group in header.groups if group.chosen.part in ("beam", "floor")):
        under = header.under(group)
        earlier = {column.heading.slot for column in header.columns if column.heading and column.index < under[0].index}
        if any(column.heading and column.heading.slot in earlier for column in under):
            for column in under:
                named = tuple(replace(each, source=group.text[:60]) for each in column.reading.options)
                column.reading = replace(column.reading, options=named)
                column.heading = named[0] if column.heading else None


def _settle_spans(columns: list[Column]) -> None:
    """In a schedule of beams with no floors, a bare "Span" is the beam's, and the check has no use for it."""
    of_floors = [each for each in columns if any(option.spec.root == "floors" for option in each.reading.options[:1])]
    if len(of_floors) == 1 and any(column.reading.subject == "beam" for column in columns):
        column = of_floors[0]
        if column.reading.terms == {"span"} and not column.is_chosen:
            column.heading, column.reading = None, replace(column.reading, options=())


def _settle_loads(columns: list[Column]) -> None:
    """In a schedule of beams that has no other reactions, a Gk in kN is the beam's."""
    paths = _paths(columns)
    names_beams = any(path.startswith("beams.") for path in paths) or any(
        column.reading.subject in ("bearing", "padstone") and not column.reading.is_own for column in columns
    )
    for column in _open(columns):
        options = column.reading.options
        if options[0].spec.path not in PER_METRE:
            continue
        reaction = next((each for each in options if each.spec.path in _REACTIONS), None)
        if not (reaction and names_beams and paths.isdisjoint(_REACTIONS)):
            column.heading = options[0]
        elif reaction.unit:
            column.heading = reaction
        else:
            column.refuse(f"It has no unit. Is it the beam's reaction in kN, or a load on the whole member? {_SAY}")


def _settle_one(column: Column, columns: list[Column]) -> None:
    """An eccentricity or a bearing goes with the load that the schedule has. A size takes the side that is left."""
    headings = [each.heading for each in columns if each.heading]
    paths, options = _paths(columns), column.reading.options
    loaded = {_part(each) for each in headings if each.spec.path in (*PER_METRE, *_REACTIONS, *_FLOOR_LOADS)}
    if options[0].spec.path == "geometry.pier_width":
        column.heading = options[0 if paths & {"geometry.pier_spacing", "geometry.pier_t"} else -1]
        return
    possible = [each for each in options if _part(each) in loaded or _part(each) not in ("loads", "beams", "floors")]
    free = [each for each in possible if each.slot not in {heading.slot for heading in headings}]
    is_of_several_loads = len(free) > 1 and all(_part(each) in loaded for each in free)
    is_named = column.reading.is_own and options[0].spec is not THINNER_WAY
    if is_of_several_loads and not is_named and column.reading.subject != "bearing":
        column.refuse(f"The schedule has more than one kind of load that this could belong to. {_SAY}")
    else:
        column.heading = (free or possible or options)[0]


def _find_a_mark(columns: list[Column]) -> None:
    """A schedule of padstones or beams may not name the walls."""
    if "mark" in _paths(columns):
        return
    for subject in ("padstone", "beam"):
        for column in (column for column in columns if column.reading.subject == subject and not column.fault):
            is_name = column.heading and column.heading.spec.path == "beams.name"
            if is_name or "ref" in column.reading.terms:
                column.heading = Heading(ALL["mark"])
                return


def _refuse_repeats(columns: list[Column]) -> None:
    """Loads that the engineer has given one meaning are separate loads of that kind."""
    taken: dict[tuple[str, str, bool], Column] = {}
    for column in sorted(columns, key=lambda column: column.is_chosen):
        heading = column.heading
        if heading and heading.slot in taken and column.is_chosen and heading.spec.path in PER_METRE:
            heading = column.heading = replace(heading, source=column.key[:60] * (heading.spec.root == "simple"))
        if heading and (first := taken.setdefault(heading.slot, column)) is not column:
            column.refuse(f"This repeats column {first.name}. Keep one, or say what it means on the import page.")


def _refuse_unclear_loads(columns: list[Column]) -> None:
    paths = _paths(columns)
    characteristic = {"simple.Gk", "simple.Qk", "simple.Sk", "simple.wind", "carries.mark", *_REACTIONS, *_FLOOR_LOADS}
    for column in columns:
        path = column.heading.spec.path if column.heading else ""
        if path == "simple.ecc" and paths & {"loads.e_b", "loads.e_t"}:
            column.refuse("Say which axis this is along: e_b or e_t.")
        elif path == "loads.N" and "loads.kind" not in paths and not column.reading.is_own:
            column.refuse(f"Nothing says whether this load is permanent, imposed or factored. {_SAY}")
        elif path == "floors.name" and paths.isdisjoint(_FLOOR_LOADS):
            column.refuse(f"Is this the level that the member is on, or a load from the floor? {_SAY}")
        elif path == "simple.N_Ed" and paths & characteristic:
            column.refuse(
                "A factored load cannot be combined with the schedule's other loads. If it is their total, ignore it."
            )
