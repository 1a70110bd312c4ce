import pytest

from tests.servers import installation


@pytest.fixture
def empty(tmp_path):
    with installation(tmp_path) as made:
        yield made
