"""The result of checking a member. Screens and PDFs are drawn from `to_dict(working=True)` alone."""

from dataclasses import dataclass, field

from calcs.engine.inputs import Member
from calcs.engine.numbers import show_utilisation
from calcs.engine.pad.working import Block
from calcs.engine.result import describe
from calcs.engine.result.check import Check, finite
from calcs.engine.result.data import (
    BalanceData,
    CombinationData,
    InputTable,
    LoadingItem,
    OverrideData,
    PartData,
    ReactionData,
    ResultData,
    Status,
    SuggestionData,
)
from calcs.engine.result.figures import Figures
from calcs.engine.result.outline import outline
from calcs.engine.result.proviso import Proviso
from calcs.engine.tables import Code
from calcs.engine.tables.lookup import TableUsed

ENGINE_VERSION = "3.0.0"


@dataclass
class Result:
    member: Member
    code: Code = field(repr=False)
    values: dict[str, float | None]
    checks: dict[str, Check]
    warnings: list[str]
    notes: list[str]
    not_checked: list[str]
    overrides: list[OverrideData]
    tables: list[TableUsed]
    combinations: list[CombinationData] = field(default_factory=list)
    combination_count: int = 0
    proviso: str = ""
    suggestions: list[SuggestionData] = field(default_factory=list)
    working: list[Block] = field(default_factory=list)
    figures: Figures = field(default_factory=Figures)
    qualifications: list[Proviso] = field(default_factory=list)
    reactions: dict[str, ReactionData] = field(default_factory=dict)
    standards: list[str] = field(default_factory=list)
    # Each table value that was read, by the keys of its table, row and column.
    places_used: list[tuple[str, str, str]] = field(default_factory=list)
    # The member with the load cases that follow from its beams, floors and openings.
    loaded: Member | None = field(default=None, repr=False)
    balance: list[BalanceData] = field(default_factory=list)
    # How the governing check is used or fails, such as "in bending under wind".
    cause: str = ""
    # The way in which its lateral load was carried, which is never `either`. Empty where there is no choice.
    lateral_method: str = ""
    loading: list[LoadingItem] = field(default_factory=list)
    parts: list[PartData] = field(default_factory=list)

    def qualify(self, provisos: list[Proviso], reliance: str = "") -> None:
        """Each proviso is a warning too, so that whoever signs must acknowledge it. Only a pass is qualified."""
        self.warnings += [proviso.text for proviso in provisos if proviso.text not in self.warnings]
        if self.verdict == "pass":
            self.qualifications = provisos
            self.proviso = "; ".join(dict.fromkeys(filter(None, [reliance, *(each.headline for each in provisos)])))

    @property
    def provisos(self) -> list[str]:
        return [proviso.text for proviso in self.qualifications]

    @property
    def mark(self) -> str:
        return self.member.mark

    @property
    def inputs(self) -> list[InputTable]:
        loads = (self.loaded or self.member).loads
        return describe.input_tables(self.member.model_copy(update={"loads": loads}), self.code)

    @property
    def verdict(self) -> Status:
        statuses = {check.status for check in self.checks.values() if not check.advisory}
        if "out-of-scope" in statuses:
            return "out-of-scope"
        return "pass" if statuses == {"pass"} else "fail"

    @property
    def verdict_text(self) -> str:
        if self.verdict == "pass" and self.proviso:
            return f"Pass, {self.proviso}"
        return {"pass": "Pass", "fail": "Fail", "out-of-scope": "Out of scope"}[self.verdict]

    @property
    def headline(self) -> str:
        governing = self.governing
        if self.verdict == "out-of-scope" or not self.cause:
            return self.verdict_text
        figure = (
            "with no resistance" if finite(governing.utilisation) is None else show_utilisation(governing.utilisation)
        )
        scope = " (stem only)" if self.member.retains else ""
        return f"{'Passes, most used' if self.verdict == 'pass' else 'Fails'} {self.cause}, {figure}{scope}"

    @property
    def utilisation(self) -> float | None:
        """Infinite where there is no resistance, and None where no strength was checked."""
        counted = [c.utilisation for c in self.checks.values() if c.strength and not c.advisory]
        return max((u for u in counted if u is not None), default=None)

    @property
    def governing(self) -> Check:
        """The check that decides the verdict: the worst failure, or else the most used strength."""
        rank = {"pass": 0, "fail": 1, "out-of-scope": 2}
        counted = (check for check in self.checks.values() if not check.advisory)
        return max(counted, key=lambda check: (rank[check.status], check.strength, check.utilisation or 0))

    def to_dict(self, *, working: bool = False) -> ResultData:
        """Strict JSON. With `working`, it also holds all that a calculation sheet shows."""
        summary: ResultData = {
            "mark": self.mark,
            "code": self.member.code,
            "code_name": self.code.name,
            "standards": self.standards,
            "engine_version": ENGINE_VERSION,
            "verdict": self.verdict,
            "verdict_text": self.verdict_text,
            "headline": self.headline,
            "lateral_method": self.lateral_method,
            "utilisation": finite(self.utilisation),
            "governing": self.governing.id,
            "values": {name: finite(value) for name, value in self.values.items()},
            "checks": {name: check.to_dict() for name, check in self.checks.items()},
            "combinations": self.combinations,
            "combination_count": self.combination_count,
            "reactions": self.reactions,
            "parts": self.parts,
            "balance": self.balance,
            "provisos": self.provisos,
            "warnings": self.warnings,
            "notes": self.notes,
            "not_checked": self.not_checked,
            "overrides": self.overrides,
            "tables": self.tables,
        }
        if not working:
            return summary
        return summary | {
            "member": self.member.to_dict(),
            "suggestions": self.suggestions,
            "inputs": self.inputs,
            "loading": self.loading,
            "working": self.working,
            "figures": {"outline": outline(self.loaded or self.member), **self.figures},
        }
