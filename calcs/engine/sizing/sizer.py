"""Searches for a member that passes."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import islice, product

from calcs.engine.inputs import Member
from calcs.engine.inputs.declaring.facts import Facts
from calcs.engine.inputs.layout.bars import bar_positions
from calcs.engine.result import Result
from calcs.engine.result.describe import steel_text
from calcs.engine.sizing.padstones import (
    as_changes,
    bears,
    padstone_text,
    padstones_for,
    padstones_further_in,
    plate_text,
    plates_for,
    spreader_sizes,
    with_a_padstone,
)
from calcs.engine.sizing.scaling import scaled_forces
from calcs.engine.sizing.search import LOAD_FACTOR, Changes, Refusal, Search, Suggestion, numbers_in, texts_of
from calcs.engine.sizing.units import (
    buildable_sides,
)
from calcs.engine.sizing.walls import (
    MOST_POSTS,
    in_flexure,
    pier_changes,
    post_places,
    post_text,
    steel_changes,
    thicknesses,
)

BRICK_STRENGTHS = (5, 10, 15, 20, 30, 40, 50, 75, 100)
BLOCK_STRENGTHS = (2.9, 3.6, 5.2, 7.3, 10.4, 17.5, 22.5, 30, 40)
MORTARS = ("M2", "M4", "M6", "M12")
BAR_DIAMETERS = (10, 12, 16, 20, 25, 32)
WALL_SPACINGS = (100, 150, 200, 225, 300, 450)
CHART_POINTS = 16
LARGER_SECTIONS = 3
FAR_LARGER = 2.0


class Sizer(Search):
    """Each search is for one kind of change, and gives the least that pass."""

    def module(self) -> list[float]:
        """Sides that can be built from whole unit widths, with 10 mm joints."""
        return buildable_sides(self.member.masonry)

    def sections(self) -> list[Suggestion]:
        if self.member.is_wall and self.member.geometry.t_ef:
            self.obstacle = "With an effective thickness t_ef, change t and t_ef yourself."
            return []
        return self._least(self._section_changes(), _section_text, numbers_in, _only_bearing_is_left)

    def _section_changes(self) -> list[Changes]:
        """The least first."""
        if self.member.is_wall:
            return [{"geometry.t": t} for t in thicknesses(self.member)]
        sides = self.module()
        sizes = sorted(
            ((b, t) for b, t in product(sides, sides) if max(b, t) <= 4 * min(b, t)), key=lambda s: (s[0] * s[1], s[1])
        )
        return [{"geometry.b": b, "geometry.t": t} for b, t in sizes]

    def wall_remedies(self) -> list[Suggestion]:
        """For an unreinforced wall that fails under lateral load: posts, bed-joint steel, deeper piers, and a better leaf."""
        wall, now = self.member, self.attempt({})
        if not (now and now.verdict == "fail" and wall.is_wall and now.lateral_method):
            return []
        method = in_flexure(wall)
        piers = (
            self._try(each | method, "Piers {} wide and {} deep".format(*texts_of(each))) for each in pier_changes(wall)
        )
        found = [*self._posts(method), *self._steel(method), *_first(piers), *self._section_and_masonry(method)]
        self.obstacle = "" if found else f"{now.governing.title}: {now.governing.advice}"
        return found

    def _posts(self, method: Changes) -> list[Suggestion]:
        """Each post goes where it helps most, and another is added until the wall passes.

        Where posts alone will not do, the first is tried with steel, and then with a better leaf.
        """
        wall, chosen = self.member, list[float]()

        def posts_at(places: list[float]) -> Changes:
            return {f"posts.{number}.x": x for number, x in enumerate(sorted(places), len(wall.posts))} | method

        for _ in range(MOST_POSTS):
            places = post_places(wall, [*chosen, *(post.x for post in wall.posts)])
            tried = [(x, self._try(posts_at([*chosen, x]), post_text(wall, [*chosen, x]))) for x in places]
            checked = [(x, each, each.result) for x, each in tried if each and each.result]
            if not checked:
                break
            x, best, _ = min(checked, key=lambda each: (each[2].verdict != "pass", _in_the_masonry(each[2])))
            if isinstance(best, Suggestion):
                return [best]
            chosen.append(x)
        if not (first := chosen[:1]):
            return []
        found = self._steel(posts_at(first)) or self._section_and_masonry(posts_at(first))[:1]
        return [replace(each, label=f"{post_text(wall, first)}. {each.label}") for each in found]

    def _steel(self, also: Changes) -> list[Suggestion]:
        """The least bed-joint steel. The most is tried first, as none is worth trying if that fails."""
        choices = list(steel_changes(self.member))
        most = self.attempt(choices[-1][1] | also)
        if not most or most.verdict != "pass":
            return []
        return _first(self._try(changes | also, label) for label, changes in choices)

    def _section_and_masonry(self, method: Changes) -> list[Suggestion]:
        """For this section and the next few, the weakest masonry that passes."""
        found: list[Suggestion] = []
        for section in ({}, *self._larger_sections()):
            stronger = [each for each in ({}, *self._stronger_masonry()) if section or each]
            strongest = self._try(section | stronger[-1] | method, "") if stronger else None
            if isinstance(strongest, Suggestion):
                found += _first(self._try(section | each | method, self._text(section, each)) for each in stronger)
                if self.strength_field not in found[-1].changes:
                    break
        return found

    def two_changes(self) -> list[Suggestion]:
        """For a member that fails: a larger section or stronger masonry, together with padstones or with each other."""
        now = self.attempt({})
        if not now or now.verdict != "fail":
            return []
        # For a wall under lateral load, `wall_remedies` has offered these.
        is_offered = self.member.is_wall and now.lateral_method
        found = [
            each
            for each in ([] if is_offered else self._section_and_masonry({}))
            if self.strength_field in each.changes and "geometry.t" in each.changes
        ]
        if beams := [index for index in self.beams_to_pad() if not bears(now, index)]:
            for changes in (self._stronger_masonry(), self._larger_sections()):
                found += _first(self._with_padstones(each, beams) for each in changes)
        self.obstacle = ""
        return found

    def _with_padstones(self, changes: Changes, beams: list[int]) -> Suggestion | Refusal | None:
        """None where they would not help, or are not needed."""
        sections = {path: value for path, value in changes.items() if path.startswith("geometry")}
        words, padded = [self._text(sections, {} if sections else changes)], changes | self._following(changes)
        if not (result := self.attempt(padded)) or _fails_beside_its_bearings(result, by=1.2):
            return None
        for index in (index for index in beams if not bears(result, index)):
            tried = (
                as_changes(each, result.member, index)
                for each in padstones_for(result.member, result.member.beams[index])
            )
            if not (
                padstone := next(
                    (each for each in tried if (found := self.attempt(padded | each)) and bears(found, index)), None
                )
            ):
                return None
            padded |= padstone
            words.append(f"a padstone {padstone_text(padstone)} under beam {index + 1}")
        return self._try(padded, "; ".join(words)) if len(words) > 1 else None

    def _larger_sections(self) -> list[Changes]:
        g = self.member.geometry
        now = [g.t] if self.member.is_wall else [g.b, g.t]
        larger = [
            each
            for each in self._section_changes()
            if min(a - b for a, b in zip(numbers_in(each), now, strict=True)) > -1
            and sum(numbers_in(each)) > sum(now) + 1
        ]
        return [] if g.t_ef else larger[:LARGER_SECTIONS]

    def _stronger_masonry(self) -> list[Changes]:
        masonry = self.member.masonry
        now = [getattr(masonry, self.strength_field.partition(".")[2]) or 0.0, masonry.f_m or 0.0]
        no_weaker = (
            each for each in self._masonry_changes() if all(a >= b for a, b in zip(numbers_in(each), now, strict=False))
        )
        return [] if self.member.overrides.f_k else [each for each in no_weaker if numbers_in(each) != now[: len(each)]]

    def _text(self, section: Changes, masonry: Changes) -> str:
        parts = ((section, _section_text), (masonry, self._masonry_text))
        return ", in ".join(text(changes) for changes, text in parts if changes)

    def beams_to_pad(self) -> list[int]:
        """Those that have a padstone or a plate, or whose bearing fails without one."""
        now, beams = self.attempt({}), enumerate(self.member.beams)
        return [i for i, beam in beams if now and beam.bearing_b and (beam.padstone or beam.plate or not bears(now, i))]

    def plates(self, beam: int) -> list[Suggestion]:
        if not (now := self.attempt({})):
            return []
        plates = plates_for(self.member, self.member.beams[beam], now.values["f_d"] or 1.0)
        others = self._under_the_others(now, beam, self._plate_changes)
        found = self._least(
            [as_changes(each, self.member, beam) | others for each in plates], plate_text, spreader_sizes
        )
        return [replace(each, also="with plates under the other beams too" * bool(others)) for each in found]

    def _plate_changes(self, beam: int, now: Result) -> Iterator[Changes]:
        plates = plates_for(self.member, self.member.beams[beam], now.values["f_d"] or 1.0)
        return (as_changes(plate, self.member, beam) for plate in plates)

    def _under_the_others(
        self, now: Result | None, beam: int, choices: Callable[[int, Result], Iterable[Changes]]
    ) -> Changes:
        """The least that serves under each other beam whose bearing fails."""
        others = Changes()
        for index in self.beams_to_pad():
            if now and index != beam and not bears(now, index):
                tried = ((each, self.attempt(each)) for each in choices(index, now))
                others |= next((each for each, result in tried if result and bears(result, index)), {})
        return others

    def padstones(self, beam: int) -> list[Suggestion]:
        """Any other beam whose bearing fails is given its own smallest padstone too."""
        others = self._under_the_others(self.attempt({}), beam, lambda index, _: self._padstone_changes(index))
        candidates = [each | others for each in self._padstone_changes(beam)]
        found = self._least(candidates, padstone_text, spreader_sizes)
        if not found and (further_in := [each | others for each in self._padstones_further_in(beam)]):
            candidates += further_in
            found = self._least(further_in, padstone_text, spreader_sizes)
        if not found:
            # The member fails for another reason, but the padstone is still worth knowing.
            tried = ((each, self.attempt(each)) for each in candidates)
            enough = (Suggestion(padstone_text(c), c, result) for c, result in tried if result and bears(result, beam))
            if found := list(islice(enough, 1)):
                governing = found[0].result.governing
                self.obstacle = (
                    f"That is enough for the bearing, but the member fails. {governing.title}: {governing.advice}"
                )
        return [replace(each, also=with_a_padstone(each.changes, beam, bool(others))) for each in found]

    def _padstones_further_in(self, beam: int) -> Iterator[Changes]:
        for padstone, from_end in padstones_further_in(self.member, self.member.beams[beam]):
            yield as_changes(padstone, self.member, beam) | {f"beams.{beam}.from_end": from_end}

    def _padstone_changes(self, beam: int) -> Iterator[Changes]:
        return (
            as_changes(padstone, self.member, beam) for padstone in padstones_for(self.member, self.member.beams[beam])
        )

    @property
    def strength_field(self) -> str:
        normalised = Facts(self.member.to_dict(), self.codes[self.member.code]).gives_f_b
        return "masonry.f_b" if normalised else "masonry.strength"

    def materials(self) -> list[Suggestion]:
        if self.member.overrides.f_k:
            self.obstacle = "f_k is overridden, so they make no difference."
            return []
        return self._least(self._masonry_changes(), self._masonry_text, numbers_in)

    def _masonry_changes(self) -> list[Changes]:
        masonry = self.member.masonry
        strengths: tuple[float, ...] = BRICK_STRENGTHS if masonry.is_brick else BLOCK_STRENGTHS
        if masonry.unit == "aac":
            strengths = BLOCK_STRENGTHS[:5]
        mortars: list[Changes] = (
            [{}] if masonry.mortar_type == "thin-layer" else [{"masonry.mortar": m} for m in MORTARS]
        )
        return [{self.strength_field: strength, **mortar} for strength in strengths for mortar in mortars]

    def _masonry_text(self, changes: Changes) -> str:
        strength, *mortar = texts_of(changes)
        unit = (
            f"Normalised strength {strength} N/mm²"
            if self.strength_field == "masonry.f_b"
            else f"{strength} N/mm² units"
        )
        return ", ".join([unit, *mortar])

    def reinforcement(self) -> list[Suggestion]:
        steel = self.member.reinforcement
        if not steel:
            return []
        candidates: list[Changes]
        if steel.is_in_layers:
            pairs = sorted(product(BAR_DIAMETERS, WALL_SPACINGS), key=lambda pair: pair[0] ** 2 / pair[1])
            candidates = [{"reinforcement.diameter": bar, "reinforcement.spacing": spacing} for bar, spacing in pairs]
            return self._least(candidates, self._steel_text, lambda c: [numbers_in(c)[0], -numbers_in(c)[1]])
        # A single row stays one, as it lies in a line of cores.
        counts = [(1,) if count == 1 else range(2, 6) for count in (steel.bars_b, steel.bars_t)]
        candidates = [
            {"reinforcement.diameter": bar, "reinforcement.bars_b": n_b, "reinforcement.bars_t": n_t}
            for bar, n_b, n_t in product(BAR_DIAMETERS, *counts)
        ]
        candidates.sort(key=lambda c: numbers_in(c)[0] ** 2 * len(bar_positions(self._with_steel(c))))
        return self._least(
            candidates, lambda c: "{} ({} on b, {} on t)".format(self._steel_text(c), *texts_of(c)[1:]), numbers_in
        )

    def _with_steel(self, changes: Changes) -> Member:
        return self.member.changed(
            "reinforcement", **{path.partition(".")[2]: value for path, value in changes.items()}
        )

    def _steel_text(self, changes: Changes) -> str:
        return steel_text(self._with_steel(changes))

    def greatest_load(self) -> tuple[float, Result] | None:
        """The greatest factor on every downward load, at the same eccentricities, that still passes.

        Too little load can fail too, under wind, so the search comes down from above.
        """
        now = self.attempt({})
        if not now or now.verdict == "out-of-scope" or not (scaled := scaled_forces(self.member)):
            return None
        g, loads = self.member.geometry, (now.loaded or self.member).loads
        steel = (now.values.get("A_s") or 0.0) * (now.values.get("f_yd") or 0.0)
        squash = ((now.values["f_d"] or 0.0) * self.member.checked_length * g.t + steel) / 1e3
        uplift = -sum(load.N for load in loads if load.N < 0)
        # A wall can spread a beam's load over all its length.
        metres = max(1.0, g.b / self.member.checked_length) if self.member.beams else 1.0
        high = 2 * metres * (squash + 2 * uplift) / max(scaled)
        for _ in range(40):
            low = high / 1.25
            if self._passing(low):
                break
            high = low
        else:
            return None
        for _ in range(14):
            middle = (low + high) / 2
            low, high = (middle, high) if self._passing(middle) else (low, middle)
        digits = 3 - math.floor(math.log10(low))
        factor = math.floor(low * 10**digits) / 10**digits
        confirmed = self._passing(factor)
        return (factor, confirmed) if confirmed else None

    def _passing(self, factor: float) -> Result | None:
        result = self.attempt({LOAD_FACTOR: factor})
        return result if result and result.verdict == "pass" else None

    def chart_inputs(self) -> dict[str, float]:
        """The inputs that can be charted, with their present values."""
        g, masonry = self.member.geometry, self.member.masonry
        inputs = {f"geometry.{name}": getattr(g, name) for name in (*reversed(self.member.axes), "h")}
        inputs[LOAD_FACTOR] = 1.0
        if (strength := getattr(masonry, self.strength_field.partition(".")[2])) and not self.member.overrides.f_k:
            inputs[self.strength_field] = strength
        if self.member.reinforcement:
            inputs["reinforcement.diameter"] = self.member.reinforcement.diameter
        return inputs

    def chart(self, path: str) -> list[tuple[float, float | None, bool]]:
        """From half the present value to twice it: each valid value, its utilisation, and whether it passes."""
        now = self.chart_inputs()[path]
        values = [now * (0.5 + 1.5 * i / (CHART_POINTS - 1)) for i in range(CHART_POINTS)]
        results = ((value, self.attempt({path: value})) for value in values)
        return [(x, r.utilisation, r.verdict == "pass") for x, r in results if r and r.verdict != "out-of-scope"]


def _first(tried: Iterable[Suggestion | Refusal | None]) -> list[Suggestion]:
    return list(islice((each for each in tried if isinstance(each, Suggestion)), 1))


def _section_text(changes: Changes) -> str:
    return ("t = {} mm" if len(changes) == 1 else "b {} × t {} mm").format(*texts_of(changes))


def _in_the_masonry(result: Result) -> float:
    """A post helps only the lateral checks, so it is placed by those."""
    return max(
        (
            check.utilisation or 0.0
            for key, check in result.checks.items()
            if key in ("panel", "panel-sliding", "shear-t")
        ),
        default=math.inf,
    )


def _fails_beside_its_bearings(result: Result, by: float = 1.0) -> bool:
    others = (
        check for check in result.checks.values() if check.id not in ("bearing", "padstone") and not check.advisory
    )
    return any(check.status != "pass" and (check.utilisation or math.inf) > by for check in others)


def _only_bearing_is_left(sought: Changes, refusals: list[Refusal]) -> bool:
    """Once a section fails in bearing alone, a far larger one is not the answer: a padstone or stronger masonry is."""
    enough = next(
        (each.changes for each in refusals if each.result and not _fails_beside_its_bearings(each.result)), None
    )
    return enough is not None and math.prod(numbers_in(sought)) > FAR_LARGER * math.prod(numbers_in(enough))
