"""The search for the mechanism that needs least load."""

import math
import time
from functools import lru_cache

from calcs.engine.yield_lines.cells import Cells
from calcs.engine.yield_lines.layout import Layout
from calcs.engine.yield_lines.loading import Loading
from calcs.engine.yield_lines.model import Mechanism, Panel
from calcs.engine.yield_lines.nodes import grid
from calcs.engine.yield_lines.programme import Programme
from calcs.engine.yield_lines.strength import Strength
from calcs.engine.yield_lines.tidying import tidied
from calcs.engine.yield_lines.work_equation import work_equation


def solve(panel: Panel, seconds: float | None = None) -> Mechanism:
    """Raises SearchError if the solver fails, or takes longer than `seconds`."""
    found = _kept(panel)
    if not found:
        found.append(on_a_grid(panel, 90, math.inf if seconds is None else time.monotonic() + seconds))
    return found[0]


@lru_cache(maxsize=256)
def _kept(panel: Panel) -> list[Mechanism]:
    """A place for the panel's mechanism. It stays empty if the search fails."""
    return []


def on_a_grid(panel: Panel, count: int, deadline: float = math.inf) -> Mechanism:
    panel = tidied(panel)
    cells = Cells(panel)
    strength, loading = Strength(panel, cells), Loading(cells, [(*panel.pressures, *panel.lines)])
    if not loading.size:
        return Mechanism(math.inf, (), 0.0, (), (0.0, 0.0), 0)
    layout = Layout(panel, cells, grid(panel, cells, count))
    first = (layout.length < 2 * math.sqrt(panel.length * panel.height / count)) | (layout.cos * layout.sin == 0)
    motion = Programme(layout, strength, loading, deadline).solve(first)
    return work_equation(panel, cells, strength, motion, len(layout.nodes))
