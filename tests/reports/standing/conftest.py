import pytest

from tests.reports.acts import permanent


def issued_stack(office):
    """Both are issued. Foot is the clay example, which uses 150.3 of its 200.9 kN, so 150 kN more on Top fails it."""
    top = office.add(mark="Top", geometry={"b": 900, "t": 440}, **permanent(1))
    foot = office.add(mark="Foot", carries=[top])
    office.issue(top)
    office.issue(foot)
    return top, foot


@pytest.fixture
def stack(prepared, settings):
    settings.EMAIL_HOST = "smtp.test.example"
    return prepared(issued_stack)
