"""The server retires idle threads, and Django leaves their database connections open until the collector finds them."""

import threading
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper

_thread = threading.local()


class _Closer:
    def __init__(self, connection: Any) -> None:
        self.connection = connection

    def __del__(self) -> None:
        self.connection.close()


def close_with_thread(connection: BaseDatabaseWrapper, **_: Any) -> None:
    """For the `connection_created` signal. What a thread holds locally is dropped as it ends."""
    _thread.closer = _Closer(connection.connection)
