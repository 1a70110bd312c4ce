"""The peak velocity pressure q_p, by EN 1991-1-4 with the UK annex."""

from typing import NamedTuple

from calcs.engine.context import Context
from calcs.engine.inputs.parts.site import Site
from calcs.engine.loads.functions import ln
from calcs.engine.tables import STATUS_MEANINGS
from calcs.engine.tables.lookup import bracket

ANNEX = "UK NA to EN 1991-1-4"
# Nearer than this to the edge of a town, in km, a site is in the country.
TOWN_BEGINS = 0.1


class _Between(NamedTuple):
    """The keys on either side of a figure, and how far it lies from the first to the second."""

    keys: tuple[str, ...]
    share: float = 0.0


class PeakPressure:
    """The basic pressure is written once, and the rest once for each height."""

    def __init__(self, ctx: Context, site: Site) -> None:
        self.ctx, self.pad, self.site = ctx, ctx.pad, site
        if site.q_p:
            self.at_the_ridge = self.pad.let(
                "q_p", self.pad.given("q_p", site.q_p, "kN/m²"), "kN/m²", "Peak pressure, as given"
            )
            return
        self.q_b = self._basic_pressure()
        self.at_the_ridge = self.at("z_r", site.height or 0.0, "")

    def _basic_pressure(self) -> float:
        pad, site = self.pad, self.site
        v_map = pad.given("v_b,map", site.v_map or 0.0, "m/s")
        altitude = pad.bare(pad.given("A_site", site.altitude or 0.0, "m"), "m")
        v_b = pad.let("v_b", v_map * (1 + 0.001 * altitude), "m/s", "Basic wind speed", f"{ANNEX} NA.2.5", "published")
        q_b = 0.613 * pad.bare(v_b, "m/s") ** 2 * pad.number(1.0, "N/m²")
        return pad.let("q_b", q_b, "kN/m²", "Basic velocity pressure", "EN 1991-1-4 (4.10)", "published")

    def at(self, symbol: str, height: float, tag: str) -> float:
        """At a height in m. `tag` ends the symbol of each line."""
        pad, site = self.pad, self.site
        z = symbol, height, "m"
        to_sea, in_town = ("d_s", site.to_sea or 0.0, "km"), ("d_T", site.in_town or 0.0, "km")
        q_p = self._read("exposure", f"c_e{tag}", "Exposure factor", z, to_sea)
        if (site.in_town or 0.0) >= TOWN_BEGINS:
            q_p = q_p * self._read("town", f"c_e,T{tag}", "Correction for the town", z, in_town)
        q_p = q_p * self.q_b
        if isinstance(site.orography, float):
            q_p = q_p * ((pad.given("c_o", site.orography) + 0.6) / 1.6) ** 2
        return pad.let(f"q_p{tag}", q_p, "kN/m²", f"Peak pressure at {height:g} m", f"{ANNEX} NA.2.17", "secondary")

    def _read(
        self, table: str, symbol: str, text: str, height: tuple[str, float, str], distance: tuple[str, float, str]
    ) -> float:
        ctx, pad, tag = self.ctx, self.pad, symbol.removeprefix("c_")
        rows = self._between(ctx.tables.rows(table), f"k_z,{tag}", "heights", *height)
        columns = self._between(ctx.tables.columns(table), f"k_d,{tag}", "distances", *distance)
        if len(rows.keys) == len(columns.keys) == 1:
            return ctx.cell(symbol, "", text, table, rows.keys[0], columns.keys[0])
        cells = [[ctx.tables.read(table, row, column) for column in columns.keys] for row in rows.keys]
        # An interpolation is known no better than the weakest of its cells.
        status = max((cell["status"] for row in cells for _, cell, _ in row), key=list(STATUS_MEANINGS).index)
        source = ctx.tables.source(table)
        on_rows = [_along([pad.number(value) for value, _, _ in row], columns.share) for row in cells]
        if len(rows.keys) == len(columns.keys):
            on_rows = [
                pad.let(f"{symbol},{key}m", value, "", f"{text} on the row for {key} m", source, status)
                for key, value in zip(rows.keys, on_rows, strict=True)
            ]
        return pad.let(symbol, _along(on_rows, rows.share), "", f"{text}, interpolated", source, status)

    def _between(self, keys: list[str], share_symbol: str, what: str, symbol: str, size: float, unit: str) -> _Between:
        """In logarithms. Beyond the table, its nearest edge serves."""
        pad = self.pad
        low, high = bracket(keys, size, open_top=True) or (min(keys, key=float),) * 2
        if low == high:
            return _Between((low,))
        first, second = pad.number(float(low), unit), pad.number(float(high), unit)
        share = ln(pad.given(symbol, size, unit) / first) / ln(second / first)
        return _Between((low, high), pad.let(share_symbol, share, "", f"Between the table's {what}, in logarithms"))


def _along(values: list[float], share: float) -> float:
    return values[0] if len(values) == 1 else values[0] + (values[1] - values[0]) * share
