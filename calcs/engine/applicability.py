"""Which inputs can affect the answer, given the others. The editor shows only these, and the sheet lists only these."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from calcs.engine.inputs import VARIABLE_KINDS
from calcs.engine.tables import Code

Data = Mapping[str, Any]


@dataclass(slots=True)
class _Facts:
    data: Data
    code: Code

    def masonry(self, name: str) -> Any:
        return (self.data.get("masonry") or {}).get(name)

    def steel(self, name: str) -> str:
        return str(self.data["reinforcement"].get(name)).strip()

    @property
    def eurocode(self) -> bool:
        return self.code.family == "ec6"

    @property
    def wall(self) -> bool:
        return self.data.get("member") == "wall"

    @property
    def reinforced(self) -> bool:
        return self.data.get("reinforcement") is not None

    @property
    def block(self) -> bool:
        form = self.masonry("form")
        return bool(form == "block" if form else self.masonry("unit") not in ("clay", "calcium-silicate"))

    @property
    def concrete(self) -> bool:
        return self.masonry("unit") in ("aggregate-concrete", "aac")

    @property
    def unit_sized(self) -> bool:
        return self.masonry("f_b") is None if self.eurocode else self.block

    @property
    def plain_eurocode(self) -> bool:
        return self.eurocode and not self.reinforced


def _column(f: _Facts) -> bool:
    return not f.wall


def _two_rows(f: _Facts) -> bool:
    return not f.wall and "1" not in (f.steel("bars_b"), f.steel("bars_t"))


def _wall(f: _Facts) -> bool:
    return f.wall


def _eurocode(f: _Facts) -> bool:
    return f.eurocode


def _unreinforced(f: _Facts) -> bool:
    return not f.reinforced


def _plain_eurocode(f: _Facts) -> bool:
    return f.plain_eurocode


_KINDS = {"category": ("imposed",), "psi0": VARIABLE_KINDS, "direction": ("wind",)}
_WHEN: dict[str, Callable[[_Facts], bool]] = {
    "geometry.top_b": _column,
    "geometry.rho_b": _column,
    "geometry.t_ef": _wall,
    "masonry.group": lambda f: f.eurocode or f.block or (f.wall and f.reinforced),
    "masonry.f_b": _eurocode,
    "masonry.strength": lambda f: not f.eurocode or f.masonry("f_b") is None,
    "masonry.unit_height": lambda f: f.unit_sized or f.masonry("laid_flat") in (True, "yes"),
    "masonry.unit_width": lambda f: f.eurocode or f.block,
    "masonry.conditioning": lambda f: f.eurocode and f.unit_sized,
    "masonry.voids": lambda f: f.reinforced or (f.block and f.concrete),
    "masonry.infill": lambda f: f.reinforced or (f.block and f.masonry("unit") == "aggregate-concrete"),
    "masonry.water_absorption": lambda f: (
        f.masonry("unit") == "clay" and "f_xk1_by_unit" in f.code.tables and not f.reinforced
    ),
    "masonry.lightweight_aggregate": lambda f: f.masonry("unit") == "aggregate-concrete" or (f.wall and f.reinforced),
    "masonry.mortar": lambda f: f.masonry("mortar_type") != "thin-layer",
    "masonry.mortar_density": lambda f: f.eurocode and f.masonry("mortar_type") == "lightweight",
    "masonry.mortar_specification": lambda f: (
        "gamma_by_specification" in f.code.tables and f.masonry("category") != "II"
    ),
    "masonry.longitudinal_joint": lambda f: f.eurocode or f.block,
    "masonry.dpc": _unreinforced,
    "masonry.execution_class": _eurocode,
    "masonry.construction_control": lambda f: not f.eurocode,
    "reinforcement.method": _two_rows,
    "reinforcement.trial_depth": _two_rows,
    "reinforcement.bars_b": _column,
    "reinforcement.bars_t": _column,
    "reinforcement.d_b": lambda f: not f.wall and f.steel("bars_b") != "1",
    "reinforcement.d_t": lambda f: f.steel("layers") == "2" if f.wall else f.steel("bars_t") != "1",
    "reinforcement.spacing": _wall,
    "reinforcement.layers": _wall,
    "reinforcement.bending_only": _wall,
    "loads.e_b": _column,
    "loads.M_b": _column,
    "loads.psi0": _eurocode,
    "options.expression": _eurocode,
    "options.amendment_a1": _plain_eurocode,
    "options.lateral_method": _unreinforced,
    "options.biaxial": lambda f: not (f.reinforced or f.wall),
    "overrides.K": _eurocode,
    "overrides.gamma_Mt": _unreinforced,
    "overrides.f_xk1": _unreinforced,
    "overrides.f_vk0": lambda f: not f.reinforced or f.eurocode,
    "overrides.K_E": _plain_eurocode,
    "overrides.lambda_c": _plain_eurocode,
    "overrides.phi_inf": _plain_eurocode,
    "overrides.gamma_S": lambda f: f.reinforced,
    "overrides.eps_mu": lambda f: f.reinforced,
}


def applies_to_kind(name: str, kind: str | None) -> bool:
    """For a field of a load case."""
    return name not in _KINDS or kind in _KINDS[name]


def applies(path: str, data: Data, code: Code) -> bool:
    """`data` has the shape of a column file. It need not be valid, but its choices must be spelled as there."""
    if path.startswith("reinforcement.") and data.get("reinforcement") is None:
        return False
    return path not in _WHEN or _WHEN[path](_Facts(data, code))
