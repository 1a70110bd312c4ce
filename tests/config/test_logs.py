import logging

import pytest

from config.logs import RedactingFormatter


@pytest.mark.parametrize(
    "text",
    [
        "Not Found: /setup/SECRET/",
        "Forbidden (CSRF cookie not set.): /password/set/MQ/SECRET/",
        "Not Found: /verify/SECRET/",
        "could not use postgresql://piercheck:SECRET@db/piercheck",
        "DETAIL:  Failing row contains (1, SECRET, null).",
    ],
)
def test_secrets_are_kept_out_of_messages_and_tracebacks(text):
    error = ValueError(text)
    line = RedactingFormatter().format(logging.makeLogRecord({"msg": text, "exc_info": (ValueError, error, None)}))
    assert "SECRET" not in line
    assert line.count("***") == 2
