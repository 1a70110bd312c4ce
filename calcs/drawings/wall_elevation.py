"""A wall's elevation, to scale and dimensioned: its openings, lintels, posts, steel, beams and mechanism."""

from itertools import pairwise

from calcs.drawings import mechanism, things
from calcs.drawings.shapes import CHARACTER_WIDTH, LINE, QUARTER, Drawing, Ruler, Slide
from calcs.drawings.things import BEAM_DEPTH, middle, mm, numbered, size_of
from calcs.drawings.usage import NEARLY_FULL, Usage, shade, used_in
from calcs.drawings.walls import pier_centres, reach_of, span_of, wall_frame
from calcs.engine.result.figures import Figures, Spread

LINTEL_DEPTH = 6
# Lines of steel that would be closer than this are not drawn.
CLOSEST = 4


def wall_elevation(figures: Figures, usage: Usage) -> Drawing:
    """Labels are placed in the order of their worth, so the least of them give way."""
    view = _Elevation(figures, usage)
    view.masonry()
    view.steel()
    view.dimensions()
    view.openings()
    view.results()
    view.posts()
    view.beams()
    view.name_results()
    view.loads()
    view.d.footnotes(view.notes)
    return view.d


class _Elevation:
    def __init__(self, figures: Figures, usage: Usage) -> None:
        self.figure, self.usage = figures["outline"], usage
        self.panel, self.spreads = figures.get("panel"), figures.get("spreads", [])
        self.b, self.h, self.frame = self.figure["b"], self.figure["h"], wall_frame(self.figure)
        self.centred = self.frame._replace(x=self.frame.at(self.b / 2, 0)[0])
        self.top, self.base = self.frame.at(0, self.h)[1], self.frame.y
        self.left, self.right = (self.frame.at(edge, 0)[0] for edge in reach_of(self.figure))
        size = f"{size_of(self.figure, 'b')} by {size_of(self.figure, 'h')} mm"
        self.d = Drawing("Elevation", f"Elevation, {size}, with its supports, openings and bearings", 3 * QUARTER, 600)
        self.notes: list[str] = []

    def masonry(self) -> None:
        d, frame = self.d, self.frame
        for opening in self.figure.get("openings", []):
            if opening["side"]:
                frame.box(d, "masonry", span_of(self.figure, opening), [0, self.h])
        with d.group("geometry.b", "The wall"):
            frame.box(d, "masonry", [0, self.b], [0, self.h])
        with d.group():
            piers = self.usage.of_kind("pier")
            for pier in piers:
                shade(d, used_in(pier), *frame.corners(pier["along"], [0, self.h]))
            if not piers:
                shade(d, self.usage.of_the_body, *frame.corners([0, self.b], [0, self.h]))
        for centre in pier_centres(self.figure):
            half = self.figure["piers"]["width"] / 2
            frame.box(d, "support", [centre - half, centre + half], [0, self.h])
        mechanism.supports(d, self.figure, frame, self.panel)

    def steel(self) -> None:
        figure, frame = self.figure, self.frame
        in_joints = figure.get("bed_joint_steel") or figure.get("outer_steel")
        if in_joints and in_joints * frame.scale >= CLOSEST:
            for level in (in_joints * (i + 0.5) for i in range(round(self.h / in_joints))):
                self.d.path("wire", frame.at(0, level), frame.at(self.b, level))
        for key, leaf in (("bed_joint_steel", ""), ("outer_steel", " in the outer leaf")):
            if key in figure:
                self.notes.append(f"Bed-joint steel at {mm(figure[key])}{leaf}.")
        if "steel" in figure and (spacing := figure["steel"]["spacing"]) * frame.scale >= CLOSEST:
            for x in (spacing * (i + 0.5) for i in range(round(self.b / spacing))):
                self.d.path("wire", frame.at(x, 0), frame.at(x, self.h))

    def dimensions(self) -> None:
        d, figure, frame = self.d, self.figure, self.frame
        edges = [edge for opening in figure.get("openings", []) for edge in span_of(figure, opening)]
        edges += [post["x"] for post in figure.get("posts", [])]
        edges += [middle(beam["contact"][0]) + self.b / 2 for beam in figure.get("beams", [])]
        marks = sorted({round(edge, 1) for edge in (0, self.b, *edges, *pier_centres(figure))})
        y = self.base + 25
        d.ruler = Ruler(frame.x, y, frame.scale, self.b)
        if len(marks) > 2:
            with d.group():
                d.chain(
                    [frame.at(mark, 0)[0] for mark in marks], y, [mm(end - start) for start, end in pairwise(marks)]
                )
            y = d.lowest + 7
        d.dimension((frame.x, y), (frame.at(self.b, 0)[0], y), f"Length {size_of(figure, 'b')}")
        d.dimension((self.left - 28, self.top), (self.left - 28, self.base), f"Height {size_of(figure, 'h')}")
        levels = {
            opening[name] for opening in figure.get("openings", []) for name in ("sill", "height") if name in opening
        }
        levels |= {beam["height"] for beam in figure.get("beams", [])}
        for level in sorted(level for level in levels if 0 < level < self.h):
            y = frame.at(0, level)[1]
            if d.label_where_free(mm(level), [(self.right + 23, y - 2), (self.right + 23, y + 10)], anchor="start"):
                d.path("dimension", (self.right + 22, y), (self.right + 46, y))

    def openings(self) -> None:
        d, frame = self.d, self.frame
        for number, opening in numbered(self.figure, "openings"):
            start, end = span = span_of(self.figure, opening)
            head, bearing = min(opening["height"], self.h), opening["bearing"]
            sill = min(opening.get("sill", 0.0), head)
            slide = Slide("x", start, bearing, self.b - opening["width"] - bearing, (start, end))
            with d.group(f"openings.{number - 1}", f"Opening {number}", None if opening["side"] else slide):
                left, foot, right, y = frame.corners(span, [sill, head])
                d.box("opening", left, foot, right, y)
                before, after = (bearing * frame.scale * (opening["side"] != side) for side in ("left", "right"))
                d.box("block", max(1, left - before), y, min(d.width - 1, right + after), y - LINTEL_DEPTH)
                size = f"{mm(opening['width'])} × {mm(head - sill)}"
                self._name_opening(number, size, (left, y, right, foot))

    def _name_opening(self, number: int, size: str, box: tuple[float, float, float, float]) -> None:
        left, top, right, foot = box
        x, y, name = (left + right) / 2, (top + foot) / 2, f"Opening {number}"

        def fits(text: str, room: float) -> bool:
            return CHARACTER_WIDTH * len(text) <= room

        if fits(name, right - left):
            has_size = fits(size, right - left) and foot - top > 2 * LINE
            self.d.label_where_free(name, [(x, y + 3.5 - 6 * has_size)], "quiet")
            if has_size:
                self.d.label_where_free(size, [(x, y + 9.5)], "quiet")
        elif fits(name, foot - top) and right - left > LINE:
            self.d.label_where_free(name, [(x + 3.5, y)], "quiet", upright=True)
        else:
            self.d.label_where_free(str(number), [(x, y + 3.5)], "quiet")

    def results(self) -> None:
        d, frame = self.d, self.frame
        heads = {number: opening["height"] for number, opening in numbered(self.figure, "openings")}
        with d.group():
            for spread in self.spreads:
                self._spread(spread)
            for lintel in self.usage.of_kind("lintel"):
                left, y, right, _ = frame.corners(lintel["along"], [heads[lintel["number"]]] * 2)
                d.box("backing", left, y - LINTEL_DEPTH, right, y + 3)
                shade(d, used_in(lintel), left, y - LINTEL_DEPTH, right, y + 3)
                d.box("governs" if lintel["governs"] else "support", left, y - LINTEL_DEPTH, right, y + 3)
            for pier in self.usage.of_kind("bonded-pier"):
                frame.box(d, "masonry", pier["along"], [0, self.h])
                shade(d, used_in(pier), *frame.corners(pier["along"], [0, self.h]))
            for pier in (*self.usage.of_kind("pier"), *self.usage.of_kind("bonded-pier")):
                if pier["governs"]:
                    frame.box(d, "governs", pier["along"], [0, self.h])
            if self.panel:
                used = self.usage.of_check("panel")
                mechanism.yield_lines(d, self.figure, frame, self.panel, fails=bool(used and used.utilisation > 1))

    def _spread(self, spread: Spread) -> None:
        """It goes straight down once it has reached an end of the wall."""
        top, foot = spread["height"], spread["height"] - spread["depth"]
        left, right = (
            [(stands, top), (to, top - abs(to - stands) / spread["slope"]), (to, foot)]
            for stands, to in zip(spread["stands"], spread["to"], strict=True)
        )
        self.d.path("spread", *(self.centred.at(*point) for point in (*left, *reversed(right))))

    def posts(self) -> None:
        d, rows = self.d, {part["number"]: part for part in self.usage.of_kind("post")}
        inside = [opening for opening in self.figure.get("openings", []) if not opening["side"]]
        jambs = tuple(edge for opening in inside for edge in span_of(self.figure, opening))
        for number, post in numbered(self.figure, "posts"):
            x, used = self.frame.at(post["x"], 0)[0], used_in(rows[number]) if number in rows else None
            slide = Slide("x", post["x"], 0, self.b, (post["x"], post["x"]), stops=jambs)
            with d.group(f"posts.{number - 1}", f"Post {number}", slide):
                d.box("grip", x - 7, self.top, x + 7, self.base)
                d.box("plate", x - 2, self.top - 3, x + 2, self.base)
                for y in (self.top - 3, self.base):
                    d.box("plate", x - 6, y - 1, x + 6, y + 1)
                if used and used.governs:
                    d.box("governs", x - 4, self.top, x + 4, self.base)
                text = f"Post {number}: {used.text}" if used else f"Post {number}"
                d.lead_to(text, (x, self.top - 4), self.top - 11, used.text_style if used else "text")

    def beams(self) -> None:
        d = self.d
        for number, beam in numbered(self.figure, "beams"):
            drawn = beam | {"height": min(beam["height"], self.h), "depth": min(beam["depth"], beam["height"], self.h)}
            x, y = self.centred.at(middle(beam["contact"][0]), drawn["height"])
            with d.group(f"beams.{number - 1}", f"Beam {number}", things.beam_slide(self.figure, beam)):
                d.box("grip", x - 10, y - BEAM_DEPTH - 3, x + 10, y + 8)
                things.beam_in_section(d, drawn, number, "b", self.centred, self.usage)
                text, style = things.beam_name(number, self.usage)
                d.lead_to(text, (x, y - BEAM_DEPTH), self.top - BEAM_DEPTH - 6, style)

    def name_results(self) -> None:
        d, heads = self.d, {number: opening["height"] for number, opening in numbered(self.figure, "openings")}
        with d.group():
            for lintel in self.usage.of_kind("lintel"):
                if (used := used_in(lintel)) and (used.governs or used.utilisation > 1):
                    x, y = self.frame.at(middle(lintel["along"]), heads[lintel["number"]])
                    d.lead_to(f"Lintel bearing: {used.text}", (x, y - LINTEL_DEPTH), self.top - 11, used.text_style)
            for pier in self.usage.of_kind("bonded-pier"):
                if used := used_in(pier):
                    x = self.frame.at(middle(pier["along"]), 0)[0]
                    name = pier["name"] if self.usage.of_kind("pier") else f"Pier {pier['number']}"
                    d.lead_to(f"{name}: {used.text}", (x, self.top), self.top - 11, used.text_style)
            self._name_piers()
            mechanism.name_supports(d, self.figure, self.frame, self.panel)
            if self.panel and not mechanism.is_intricate(self.panel):
                mechanism.number_yield_lines(d, self.frame, self.panel)
            self._name_spreads()
        if self.panel and (used := self.usage.of_check("panel")):
            d.title = f"Elevation and yield lines. Panel: {used.text}"
            self.notes += mechanism.mechanism_notes(self.panel)
        if self.usage.parts or (self.usage.checks and "beams" in self.figure):
            self.notes.append(f"Amber: over {NEARLY_FULL}. Red: over 1.")

    def _name_piers(self) -> None:
        for pier in sorted(self.usage.of_kind("pier"), key=lambda pier: not pier["governs"]):
            used = used_in(pier)
            left, right = (self.frame.at(edge, 0)[0] for edge in pier["along"])
            text = f"Pier {pier['number']}: {used.text if used else 'out of scope'}"
            x, style, length = (left + right) / 2, used.text_style if used else "fail-text", CHARACTER_WIDTH * len(text)
            posts = [self.frame.at(post["x"], 0)[0] for post in self.figure.get("posts", [])]
            if inside := [post for post in posts if left < post < right]:
                # It stands in the widest part that is clear of posts.
                left, right = max(pairwise(sorted([left, *inside, right])), key=lambda gap: gap[1] - gap[0])
                x = (left + right) / 2
            if length < right - left:
                self.d.label_where_free(text, [(x, self.base - 8 - LINE * row) for row in range(3)], style, backed=True)
            elif right - left > LINE or pier["governs"]:
                self.d.label_where_free(
                    text, [(x + 3.5, self.base - 5)], style, anchor="start", upright=True, backed=True
                )

    def _name_spreads(self) -> None:
        """Among yield lines they would only crowd the drawing. The working gives them all."""
        if self.spreads:
            self.notes.append("Dotted: spread of load.")
        for spread in self.spreads if not (self.panel or "openings" in self.figure) else ():
            x, y = self.centred.at(middle(spread["to"]), spread["height"] - spread["depth"])
            places = [(x, y + LINE * row) for row in (1, 2, 3) if y + LINE * row < self.base - 3]
            text = f"spread {mm(round(spread['to'][1] - spread['to'][0]))}"
            self.d.label_where_free(text, places, "quiet")

    def loads(self) -> None:
        """Those that have a place along the wall, or up it. The section shows the rest."""
        d, frame = self.d, self.frame
        across: set[float] = set()
        for load in self.figure["loads"]:
            level = min(load.get("z", self.h), self.h)
            if load.get("concentrated") and load["N"]:
                x = min(max(self.centred.at(load["e_b"], 0)[0], self.left), self.right)
                d.arrow("load", (x, self.top + 1), (x, self.top + 16), 5)
            if load.get("H") and load.get("along") == "b":
                y = frame.at(0, level)[1]
                d.arrow("load", (frame.x - 26, y), (frame.x - 1, y))
                d.label_where_free("H", [(frame.x - 18, y - 5), (frame.x - 18, y + 13)], "load-text")
            elif load.get("H"):
                across.add(level)
        if any(load.get("concentrated") and load["N"] for load in self.figure["loads"]):
            self.notes.append("Arrows: loads from above.")
        for level in sorted(across):
            (left, y), (right, _) = frame.at(0, level), frame.at(self.b, level)
            d.path("line-load", (left, y), (right, y))
            places = [(left + (right - left) * share, y + drop) for drop in (-4, 12) for share in (0.5, 0.2, 0.8)]
            d.label_where_free(f"Line load at {mm(level)}", places, "text", backed=True)
