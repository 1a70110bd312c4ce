"""Properties that released programs read, though our own code now uses plainer names."""

from calcs.models import DesignCode
from tests.office import fresh


def test_the_released_properties_still_answer(office):
    column = office.add()
    revision = fresh(office.issue(column))
    code = DesignCode.objects.get(key=column.code)
    assert column.content == column.digest + column.incoming
    assert revision.content["label"] == revision.label
    assert revision.document.content() == bytes(revision.document.pdf)
    assert code.draft_digest == code.draft_hash
