import threading

import pytest
from django.db import connection, connections

from config.connections import close_with_thread


def test_a_threads_connection_is_closed_as_it_ends(transactional_db):
    # Held here, as the cycles in Django's wrapper hold it in the server.
    held = []

    def answer_a_request():
        connection.ensure_connection()
        close_with_thread(connections["default"])
        held.append(connection.connection)
        held.append(connection.connection.execute("SELECT 1").fetchone())

    thread = threading.Thread(target=answer_a_request)
    thread.start()
    thread.join()
    assert held[1] == (1,)
    with pytest.raises(connection.Database.Error, match="closed"):
        held[0].execute("SELECT 1")
