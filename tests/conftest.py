import gc

import pytest

from calcs.common.garbage import collect_seldom
from tests.office import Office


def pytest_collection_finish():
    """As the server sets it. Looking for garbage among all that is imported takes a good part of the time."""
    gc.freeze()
    collect_seldom()


@pytest.fixture
def office(db):
    return Office()


@pytest.fixture
def live_office(transactional_db):
    """For tests whose threads or browser need to see committed rows."""
    return Office()
