"""The worked examples as column files, to start a test from."""

import json
from importlib.resources import files

CLAY = "ec6-clay-column"
BLOCK = "bs5628-block-column"
BS_REINFORCED = "bs5628-reinforced-slender-column"
REINFORCED = "ec6-reinforced-block-column"
SLENDER = "ec6-reinforced-slender-column"
WALL = "ec6-thin-joint-wall"
EXAMPLES = (CLAY, BLOCK, BS_REINFORCED, REINFORCED, SLENDER, WALL)


def example_path(name):
    return files("calcs") / "examples" / f"{name}.json"


def example(name, **changes):
    """A dict among the changes is merged into that part; anything else replaces it. None leaves a field out."""
    column = json.loads(example_path(name).read_text(encoding="utf-8"))
    for key, value in changes.items():
        column[key] = column.get(key, {}) | value if isinstance(value, dict) else value
    return column
