"""A mortar that is typed as its mix, and the class that a code's table gives it."""

from calcs.engine.inputs.declaring.sums import read_number
from calcs.engine.numbers import exact
from calcs.engine.tables import Code, shipped_codes
from calcs.engine.tables.lookup import Lookup

TABLE = "mortar_mixes"
_UNUSUAL = "This is not one of the usual mixes, from 1:0.25:3 to 1:2:9. Give the mortar's class, such as M4."


def is_mix(typed: object) -> bool:
    return isinstance(typed, str) and ":" in typed


def class_of_mix(typed: str, tables: Lookup | None = None) -> str:
    """Cement : lime : sand, or cement : sand. A mix between two classes takes the weaker."""
    if not (tables and tables.has(TABLE)):
        tables = Lookup(_any_shipped_code())
    parts = _to_one_of_cement(typed)
    for row in tables.rows(TABLE):
        leanest = _to_one_of_cement(row)
        if len(parts) == len(leanest) and all(part <= most for part, most in zip(parts, leanest, strict=True)):
            if not tables.has_value(TABLE, row):
                break
            return f"M{exact(tables.value(TABLE, row))}"
    raise ValueError(_UNUSUAL)


def _to_one_of_cement(typed: str) -> list[float]:
    try:
        cement, *others = (read_number(part) for part in typed.replace("½", ".5").replace("¼", ".25").split(":"))
    except ValueError:
        raise ValueError(_UNUSUAL) from None
    if cement <= 0 or min(others) < 0 or others[-1] < 2 * cement:
        raise ValueError(_UNUSUAL)
    return [part / cement for part in others]


def _any_shipped_code() -> Code:
    """They all have the same mixes."""
    return next(iter(shipped_codes().values()))
