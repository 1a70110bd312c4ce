"""A result as plain data: what `to_dict` gives, and what a revision freezes.

Every released shape must go on being read. So a key that the first engine did not write is `NotRequired`.
"""

from typing import Any, Literal, NotRequired, TypedDict

from calcs.engine.pad.working import Block
from calcs.engine.result.figures import Figures
from calcs.engine.tables.lookup import TableUsed

Status = Literal["pass", "fail", "out-of-scope"]
Values = dict[str, float | None]
# In kN and kNm, averaged per metre on a wall: N (the greater of N_least and N_most in size), and by axis V, M and V_top,
# as sizes. N_total is whole, with any outer leaf. A wall whose loads vary along it also has N_peak, the greatest per metre.
# T, and a wall's figures along b, are whole. V_beams is what the beams below the top take.
ReactionData = dict[str, float]


class BalanceData(TypedDict):
    """Of one load case, whole and about the centre of the base: N, V_b and V_t in kN, and M_b, M_t and T in kNm.

    Its lateral load has a row of its own `along` each axis, in the positive sense.
    """

    load: str
    along: str
    loads: dict[str, float]
    reactions: dict[str, float]


class Excess(TypedDict):
    """Where a check has no resistance: the figure that is past its limit."""

    figure: str
    value: float
    limit: float
    unit: str


class CheckData(TypedDict):
    title: str
    status: Status
    advisory: bool
    strength: bool
    utilisation: float | None
    demand: float | None
    resistance: float | None
    unit: str
    clause: str
    combination: str
    combination_name: NotRequired[str]
    # None for a combination that is not among those for strength.
    combination_number: NotRequired[int | None]
    # It says nothing that another check does not, so sheets leave it out.
    redundant: NotRequired[bool]
    # In a wall with openings: the number of the pier in which it is worst.
    pier: NotRequired[int | None]
    # "pier" or "plane", where it comes from a bonded pier, or from the wall in its own plane, as a column.
    about: NotRequired[str]
    where: str
    advice: str
    excess: NotRequired[Excess | None]
    values: Values


class PartData(TypedDict):
    """One pier, lintel bearing, beam bearing or post, at its most used. `along` is from the wall's left end, in mm.

    `number` is that of the pier, opening, beam or post. A post with no resistance given has no `utilisation`, and passes.
    """

    kind: Literal["pier", "lintel", "beam", "post", "bonded-pier"]
    number: int
    name: str
    along: list[float]
    check: str
    status: Status
    utilisation: float | None
    # It has the check that governs the whole wall.
    governs: bool
    # For a post: what to order it for.
    specification: NotRequired[str]


class CombinationData(TypedDict):
    number: int
    name: NotRequired[str]
    label: str
    utilisation: float | None
    governs: str


class OverrideData(TypedDict):
    name: str
    symbol: str
    value: float
    unit: str
    table_value: float | None
    reason: str


class SuggestionData(TypedDict):
    """An option that the editor sets in one click."""

    label: str
    field: str
    value: str


class InputRow(TypedDict):
    path: str
    label: str
    symbol: str
    value: str
    unit: str


class InputTable(TypedDict, total=False):
    """A group of inputs has `rows`. A table, such as the load cases, has `columns` and `cases`; that one comes last."""

    title: str
    rows: list[InputRow]
    columns: list[str]
    cases: list[list[str]]


class LoadingRow(TypedDict):
    """The label may hold the user's text. Only the symbol is typeset."""

    label: str
    symbol: str
    value: str
    unit: str


class LoadingItem(TypedDict):
    """One entry of a loading schedule. Its name may be the user's."""

    kind: Literal["site", "wind", "build-up", "beam", "earth"]
    name: str
    rows: list[LoadingRow]


class ResultData(TypedDict):
    mark: str
    code: str
    code_name: str
    standards: NotRequired[list[str]]
    engine_version: str
    verdict: Status
    verdict_text: str
    headline: NotRequired[str]
    lateral_method: NotRequired[str]
    utilisation: float | None
    governing: str
    values: Values
    checks: dict[str, CheckData]
    combinations: list[CombinationData]
    combination_count: int
    reactions: NotRequired[dict[str, ReactionData]]
    parts: NotRequired[list[PartData]]
    balance: NotRequired[list[BalanceData]]
    provisos: NotRequired[list[str]]
    warnings: list[str]
    notes: list[str]
    not_checked: list[str]
    overrides: list[OverrideData]
    tables: list[TableUsed]
    # With the working only. `member` is a column file, with the loads that came down.
    member: NotRequired[dict[str, Any]]
    suggestions: NotRequired[list[SuggestionData]]
    inputs: NotRequired[list[InputTable]]
    loading: NotRequired[list[LoadingItem]]
    working: NotRequired[list[Block]]
    figures: NotRequired[Figures]
