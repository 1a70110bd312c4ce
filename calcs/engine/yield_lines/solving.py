"""From a panel to its mechanism, which is kept for the next time that the panel is asked about."""

import math
import time
from functools import lru_cache

from calcs.engine.yield_lines.model import Mechanism, Panel
from calcs.engine.yield_lines.search import Search
from calcs.engine.yield_lines.tidying import facing_left, tidied
from calcs.engine.yield_lines.work_equation import require_loads_on_masonry, work_equation


def solve(panel: Panel, seconds: float | None = None) -> Mechanism:
    """Raises SearchError if the panel makes no sense, or the solver fails or takes longer than `seconds`."""
    found = _kept(panel)
    if not found:
        found.append(_mechanism(tidied(panel), math.inf if seconds is None else time.monotonic() + seconds))
    return found[0]


@lru_cache(maxsize=256)
def _kept(panel: Panel) -> list[Mechanism]:
    """A place for the panel's mechanism. It stays empty if the search fails."""
    return []


def _mechanism(panel: Panel, deadline: float) -> Mechanism:
    require_loads_on_masonry(panel)
    standard, is_mirrored = facing_left(panel)
    search = Search(standard, deadline)
    if not search.loading.size:
        return Mechanism(math.inf, (), 0.0, (), (0.0, 0.0), 0)
    motion = search.simplest(search.refined()).motion
    return work_equation(panel, motion.mirrored(panel.length) if is_mirrored else motion, len(search.tried))
