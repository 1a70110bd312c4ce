"""Loading the shipped tables into the database, at first and on every upgrade."""

from copy import deepcopy

from django.db import transaction

from calcs.engine import shipped_codes
from calcs.engine.tables import Codes, Table
from calcs.materials import grids
from calcs.materials.editions import add_edition
from calcs.models import PRODUCT_FIELDS, DesignCode, Product

# In the order of PRODUCT_FIELDS. Typical sizes; no maker's product.
GENERIC_UNITS = (
    ("Generic clay brick, 20 N/mm²", "clay", "brick", 1, 215, 102.5, 65, 20, 0, 20),
    ("Generic clay brick, 50 N/mm²", "clay", "brick", 1, 215, 102.5, 65, 50, 0, 22),
    ("Generic dense block, 100 mm, 7.3 N/mm²", "aggregate-concrete", "block", 1, 440, 100, 215, 7.3, 0, 20),
    ("Generic dense block, 140 mm, 10.4 N/mm²", "aggregate-concrete", "block", 1, 440, 140, 215, 10.4, 0, 20),
    ("Generic hollow block, 215 mm, 7.3 N/mm²", "aggregate-concrete", "block", 2, 440, 215, 215, 7.3, 40, 14),
    ("Generic AAC block, 100 mm, 3.6 N/mm²", "aac", "block", 1, 440, 100, 215, 3.6, 0, 7),
)


@transaction.atomic
def load_shipped(shipped: Codes | None = None) -> None:
    shipped = shipped or shipped_codes()
    if not DesignCode.objects.exists():
        Product.objects.bulk_create(Product(**dict(zip(PRODUCT_FIELDS, unit, strict=True))) for unit in GENERIC_UNITS)
    for key, source in shipped.items():
        tables = deepcopy(list(source.tables.values()))
        if not DesignCode.objects.filter(key=key).exists():
            about = {"name": source.name, "family": source.family, "column_method": source.column_method}
            code = DesignCode.objects.create(key=key, shipped_key=key, shipped_tables=tables, **about)
            add_edition(code, tables, None, "As shipped with Piercheck")
        for code in DesignCode.objects.select_for_update().filter(shipped_key=key):
            if code.shipped_tables != tables:
                _upgrade(code, tables)


def _upgrade(code: DesignCode, shipped: list[Table]) -> None:
    published = code.published_tables()
    merged = merge(code, published, shipped)
    if code.draft:
        code.draft = merge(code, code.draft, shipped)
    code.shipped_tables = shipped
    if code.version and merged != published:
        add_edition(code, merged, None, "Upgrade of the shipped tables; the firm's edits and confirmed values are kept")
    code.touch()


def merge(code: DesignCode, own: list[Table], shipped: list[Table]) -> list[Table]:
    """The shipped tables, except for every value that the firm edited or confirmed, or holds in an annex of its own."""
    base = grids.cells(code.shipped_tables)
    ours = grids.cells(own)
    marked = grids.cells(code.with_confirmations(own))
    is_copy = code.is_copy
    earlier = {table["key"]: table for table in own}
    merged = deepcopy(shipped)
    for table in merged:
        if was := earlier.get(table["key"]):
            table["version"] = was["version"]
            table["source"] = was["source"] if is_copy else table["source"]
    for place, cell in grids.cells(merged).items():
        if place in ours and (is_copy or ours[place] != base.get(place) or marked[place]["status"] == "confirmed"):
            cell.update(ours[place])
    return merged
