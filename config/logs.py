"""Logs that hold no secrets."""

import logging
import re

_SECRET_LINK = re.compile(r"/(setup|password/set|verify)/\S+")
_URL_PASSWORD = re.compile(r"(://[^/\s:]+:)\S+@")


class RedactingFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _URL_PASSWORD.sub(r"\1***@", _SECRET_LINK.sub(r"/\1/***", super().format(record)))
