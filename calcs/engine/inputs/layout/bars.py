"""Where the bars lie."""

from calcs.engine.inputs.parts.member import Member


def bar_positions(member: Member) -> list[tuple[float, float]]:
    """Bar centres from the centre of the section. A wall has one for each layer."""
    steel, g = member.reinforcement, member.geometry
    if steel is None:
        return []
    y = g.t / 2 - (steel.d_t or 0.0)
    if steel.is_in_layers:
        if steel.layers == 2:
            return [(0.0, y), (0.0, -y)]
        return [(0.0, {"front": y, "back": -y, None: 0.0}[steel.face])]
    x, n_b, n_t = g.b / 2 - (steel.d_b or 0.0), steel.bars_b or 2, steel.bars_t or 2
    return [
        (x * _across(i, n_b), y * _across(j, n_t))
        for j in range(n_t)
        for i in range(n_b)
        if i in (0, n_b - 1) or j in (0, n_t - 1)
    ]


def _across(index: int, count: int) -> float:
    """From −1 to 1. A single bar is central."""
    return 2 * index / (count - 1) - 1 if count > 1 else 0.0
