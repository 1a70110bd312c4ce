"""The worked examples as column files, to start a test from."""

import json
from importlib.resources import files
from pathlib import Path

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


def case_path(name):
    """Model-made members that each show one kind of fault that the engine must not have."""
    return Path(__file__).parent / "cases" / f"{name}.json"


def case(name):
    """The members of a case, the one that it is about last."""
    members = json.loads(case_path(name).read_text(encoding="utf-8"))
    return members if isinstance(members, list) else [members]
