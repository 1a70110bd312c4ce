"""The most moment that a wall may take over a post. Our own rule.

A moment m over a post between bays a and l pushes on the post with m/a + m/l, as a lever does. The post is designed for a
quarter more than its share, w (a + l)/2, so that pays for m = w a l/8. It matters where a post stands near a simple edge.
"""

import math

from calcs.engine.inputs import Member
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.yield_lines import Mechanism, OverAPost, Panel

# A limit that has fallen by less than this share is not worth another search.
SETTLED = 0.02


def moments_over_posts(wall: Member, panel: Panel, mechanism: Mechanism) -> tuple[OverAPost, ...]:
    """Under the loads at collapse. There are none unless one is under what the panel takes already."""
    if not (panel.posts and 0 < mechanism.factor < math.inf):
        return ()
    w = mechanism.factor * sum(abs(row.load) for row in mechanism.external) / (panel.length * panel.height)
    edges, posts = edges_of(wall), set(panel.posts)
    ends = {0.0: edges.left, panel.length: edges.right}
    supports = sorted(posts | {x for x, edge in ends.items() if edge != "free"})
    # Past a fixed edge or a post that the wall runs on over, the moment passes through a short bay with no lever.
    simple = {x for x in (supports[0], supports[-1]) if ends.get(x) != "fixed"}
    taken, limits, is_lower = dict(panel.over_posts), [], False
    for before, x, after in zip(supports, supports[1:], supports[2:], strict=False):
        nearer = min((before, after), key=lambda other: (abs(other - x), other not in simple))
        m_2 = max(zone.m_2 for zone in panel.zones if zone.x0 <= x <= zone.x1)
        if nearer in simple and (most := w * (x - before) * (after - x) / 8) < m_2:
            limits.append(OverAPost(x, most))
            is_lower = is_lower or most < (1 - SETTLED) * taken.get(x, m_2)
    return tuple(limits) if is_lower else ()
