import gc

import pytest

from projects.editing.checking import GC_THRESHOLD
from tests.office import Office


def pytest_collection_finish():
    """As the server sets it. Looking for garbage among all that is imported takes a good part of the time."""
    gc.freeze()
    gc.set_threshold(GC_THRESHOLD)


@pytest.fixture
def office(db):
    return Office()


@pytest.fixture
def live_office(transactional_db):
    """For tests whose threads or browser need to see committed rows."""
    return Office()
