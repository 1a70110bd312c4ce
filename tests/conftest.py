import pytest

from tests.office import Office


@pytest.fixture
def office(db):
    return Office()


@pytest.fixture
def live_office(transactional_db):
    """For tests whose threads or browser need to see committed rows."""
    return Office()
