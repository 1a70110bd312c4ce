"""Logs that hold no secrets."""

import logging
import re

_SECRET_LINK = re.compile(r"/(setup|password/set|verify)/\S+")
_URL_PASSWORD = re.compile(r"(://[^/\s:]+:)\S+@")
# PostgreSQL quotes the whole of a row that it refuses: a password hash or a sealing key, it may be.
_REFUSED_ROW = re.compile(r"(Failing row contains ).*")


class RedactingFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        text = _SECRET_LINK.sub(r"/\1/***", super().format(record))
        return _REFUSED_ROW.sub(r"\1***", _URL_PASSWORD.sub(r"\1***@", text))


class UnknownHostFilter(logging.Filter):
    """One line that names our setting, in place of a traceback that names Django's."""

    def filter(self, record: logging.LogRecord) -> bool:
        record.msg, record.args = record.getMessage().replace("ALLOWED_HOSTS", "PIERCHECK_HOSTS"), ()
        record.exc_info = None
        return True
