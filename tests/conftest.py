import gc

import pytest

from calcs.common.garbage import collect_seldom
from tests.office import Office
from tests.scenes import Scenes


def pytest_collection_finish():
    """As the server sets it. Looking for garbage among all that is imported takes a good part of the time."""
    gc.freeze()
    collect_seldom()


@pytest.fixture
def office(db):
    return Office()


@pytest.fixture(scope="module")
def scenes():
    return Scenes()


@pytest.fixture
def prepared(office, scenes):
    """`prepared(prepare)` stands for `prepare(office)`, which is run only once in a module. It replaces every row."""

    def prepare_once(prepare):
        made, kept = scenes(prepare, lambda: (prepare(office), office))
        vars(office).update(vars(kept))
        return made

    return prepare_once


@pytest.fixture
def live_office(transactional_db):
    """For tests whose threads or browser need to see committed rows."""
    return Office()
