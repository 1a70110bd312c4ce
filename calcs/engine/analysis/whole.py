"""A member's checks from those of its piers: the worst of each, and then those of the wall as a whole."""

import math
from dataclasses import replace

from calcs.engine.analysis.model import Model
from calcs.engine.analysis.piers import Searched
from calcs.engine.checks.lateral.cases import lateral_cases
from calcs.engine.checks.lateral.loads import pushing_on
from calcs.engine.checks.lateral.posts import Needs, Posts
from calcs.engine.checks.lateral.sliding_panel import sliding_panel
from calcs.engine.checks.lateral.ties import wall_ties
from calcs.engine.checks.lateral.whole_wall import WholeWall
from calcs.engine.context import Context
from calcs.engine.inputs.layout.piers import pier_number, pier_title
from calcs.engine.numbers import UNITS, show_at_least
from calcs.engine.pad.working import Block, Pad, Recorder
from calcs.engine.result import Check
from calcs.engine.result.data import PartData

_RANKS = {"pass": 0, "fail": 1, "out-of-scope": 2}
# In kN. It is our own figure, and decides only whether a proviso is given.
ORDINARY_TIE = 2.5
_MATERIALS = ("materials", "outer-leaf")


def severity(check: Check) -> tuple[bool, int, float]:
    return not check.advisory, _RANKS[check.status], check.utilisation or 0.0


class Whole:
    """`ctx` is that of the whole member. Any working goes on `pad`."""

    def __init__(self, ctx: Context, piers: list[Searched], pad: Pad, *, is_whole: bool) -> None:
        self.ctx, self.piers, self.pad, self.is_whole = ctx, piers, pad, is_whole
        self.is_in_scope, wall = piers[0].is_in_scope, ctx.member
        for number, pier in enumerate(piers):
            pier.found.before = sum(each.count for each in piers[:number])
        self._lateral = piers[0].model.lateral
        spans_across = self._needs_a_search or (self._lateral and self._lateral.panel)
        is_furnished = self.is_in_scope and wall.is_wall and (wall.outer_leaf or wall.posts or spans_across)
        self.loads = pushing_on(wall) if is_furnished else []
        self.cases = lateral_cases(self.loads, [pier.found for pier in piers]) if self.loads else []
        self.wall = self._as_a_whole() if self.cases and self._needs_a_search else None
        self.checks = self._of_the_piers()
        self.values = self._values()
        self.posts: list[Needs] = []
        self.bonded_piers: list[PartData] = []
        if self.cases:
            self._add_lateral_checks(replace(ctx, pad=pad))
        if wall.wind_posts and not (self.wall and self.wall.is_searched):
            ctx.warn("The posts give the wall no help here, as it is taken to span vertically.")

    def forget(self) -> None:
        for found in (*(pier.found for pier in self.piers), *(self.wall.sliding if self.wall else ())):
            found.forget()

    @property
    def _needs_a_search(self) -> bool:
        return all((lateral := pier.model.lateral) and lateral.strengths for pier in self.piers)

    def _as_a_whole(self) -> WholeWall:
        rules = [pier.model.lateral for pier in self.piers if pier.model.lateral]
        wall = WholeWall(self.ctx, self.loads, self.cases, rules, [pier.found for pier in self.piers])
        for number, pier in enumerate(self.piers if wall.two_ways else ()):
            pier.span_two_ways(wall.sliding[number] if wall.sliding else None)
        return wall

    def _shown(self, pier: Searched) -> Model:
        if not self.pad.recording:
            return pier.model
        shown = Model.build(replace(pier.model.ctx, pad=self.pad), pier.model.family)
        return shown.spanning_two_ways() if pier.spans_two_ways else shown

    def _of_the_piers(self) -> dict[str, Check]:
        if len(self.piers) == 1:
            self.piers[0].check(self._shown(self.piers[0]), is_whole=self.is_whole)
            return dict(self.piers[0].checks)
        worst: dict[str, Searched] = {}
        for pier in self.piers:
            pier.check(pier.model, is_whole=self.is_whole)
            for key, check in pier.checks.items():
                if key not in worst or severity(check) > severity(worst[key].checks[key]):
                    worst[key] = pier
        for pier in self.piers:
            own = {key for key, each in worst.items() if each is pier and not pier.checks[key].redundant}
            has_a_beam = any(kind == "beams" for check in pier.checks.values() for kind, _ in check.by_thing)
            if (own or has_a_beam) and isinstance(self.pad, Recorder):
                self._write(self.pad, pier, own)
        checks = {key: replace(pier.checks[key], by_thing={}) for key, pier in worst.items()}
        for key, check in ((key, check) for pier in self.piers for key, check in pier.checks.items()):
            for part, used in check.by_thing.items():
                checks[key].by_thing[part] = max(used, checks[key].by_thing.get(part, 0.0))
        return checks

    def _write(self, pad: Recorder, pier: Searched, own: set[str]) -> None:
        """The working of the checks that this pier governs. What is the same as for an earlier pier is left out."""
        earlier, member = list(pad.blocks), pier.model.ctx.member
        pier.check(self._shown(pier), is_whole=self.is_whole, printed=own)
        printed = [line for block in earlier if block["key"] in _MATERIALS for line in block["lines"]]
        kept: list[Block] = []
        for block in pad.blocks[len(earlier) :]:
            if block["key"] in _MATERIALS:
                block["lines"] = [line for line in block["lines"] if line not in printed]
            if block["key"] in _MATERIALS and not printed:
                block["subtitle"] = f"For {pier_title(member).lower()}, and for the others unless they say otherwise"
            else:
                block["pier"] = pier_number(member)
                block["subtitle"] = ". ".join(filter(None, (pier_title(member), block["subtitle"])))
            if block["lines"] and (block["key"] in own or block["key"] not in pier.checks):
                kept.append(block)
        pad.blocks[:] = earlier + kept

    def _values(self) -> dict[str, float | None]:
        """Those of the pier that is most used under vertical load, with the greatest slenderness and strap force."""
        most_used = max(self.piers, key=lambda pier: max(map(severity, pier.checks.values())))
        values = dict(most_used.model.design.values)
        if self.is_in_scope:
            values["tie_force"] = max(pier.strap_force for pier in self.piers) / UNITS["kN"]
        return values | self.checks["slenderness"].values

    def _add_lateral_checks(self, printed: Context) -> None:
        wall, found = self.ctx.member, self.piers[0].found
        if self.wall and (panel := self.wall.check(printed, self.checks.get("flexure-t"))):
            self.checks["panel"] = panel
        if self._lateral and (
            sliding := sliding_panel(self.ctx, printed, self.loads, self.cases, self._lateral, found)
        ):
            self.checks[sliding.id] = sliding
        if wall.wind_posts:
            posts = Posts(self.ctx, self.loads, self.cases, found)
            self.posts = posts.needs
            self.checks |= {check.id: check for check in posts.checks(printed)}
        if wall.outer_leaf and (wall.outer_leaf.ties or not self.ctx.is_a_trial):
            needed, ties = wall_ties(self.ctx, printed, self.loads, self.cases, found, self.share)
            self.values["wall_tie_needed"] = needed
            if not ties and (needed or 0.0) > ORDINARY_TIE:
                text = f"The wall ties need a declared resistance of {show_at_least(needed)} kN, more than ordinary ties have."
                self.ctx.proviso("with ties as specified", f"{text} Give the ties that you will use.", lasting=True)
            self.checks |= {ties.id: ties} if ties else {}

    @property
    def share(self) -> float:
        """Of the lateral load, on the loaded leaf."""
        wall = self.ctx.member
        check = self.checks.get("panel") or self.checks.get("flexure-t")
        if wall.options.lateral_method != "flexure" or wall.reinforcement or not check:
            return 1.0
        share = check.values.get("share")
        return share if share is not None and math.isfinite(share) else 1.0
