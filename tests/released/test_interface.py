"""A program written against a release keeps working.

Each `interface-N.json` lists the public names that a release added or changed, with their parameters. `=` marks a default.
"""

import inspect
import json
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

MODULES = [
    pytest.param(module, names, id=f"{file.stem} {module}")
    for file in sorted(Path(__file__).parent.glob("interface-*.json"))
    for module, names in json.loads(file.read_text(encoding="utf-8")).items()
]


@pytest.mark.parametrize(("module", "names"), MODULES)
def test_every_name_is_there_and_takes_the_same_arguments(module, names):
    for name, released in names.items():
        found = reduce(getattr, name.split("."), import_module(module))
        if released:
            parameters = inspect.signature(found).parameters.values()
            now = [
                each.name + "=" * (each.default is not each.empty) for each in parameters if "*" not in str(each)[:2]
            ]
            then = released.split()
            if all(each.kind is each.KEYWORD_ONLY for each in parameters):
                # Their order is nothing to a caller, and one that was needed may gain a default.
                assert all(each in now or f"{each}=" in now for each in then), name
                assert all(added.endswith("=") for added in set(now) - set(then)), name
            else:
                assert now[: len(then)] == then, name
                assert all(added.endswith("=") for added in now[len(then) :]), name
