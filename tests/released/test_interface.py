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
            count = len(released.split())
            assert now[:count] == released.split(), name
            assert all(added.endswith("=") for added in now[count:]), name
