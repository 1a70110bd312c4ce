"""The real settings, cut off from the user's own installation. TEST_DATABASE_URL runs the suite on PostgreSQL."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("PIERCHECK_")]:
    del os.environ[name]
os.environ["PIERCHECK_DATA"] = folder = tempfile.mkdtemp(prefix="piercheck-test-")
atexit.register(shutil.rmtree, folder, ignore_errors=True)
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
# Tests start many processes, and each would otherwise compile every module again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# Playwright keeps an event loop running in the thread that the tests use.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

from config.settings import *  # noqa: E402, F403
from config.settings import DATABASES  # noqa: E402

DATABASES["default"]["CONN_MAX_AGE"] = 0
if not os.environ["DATABASE_URL"]:
    # A file, so that each thread has a real connection of its own.
    DATABASES["default"]["TEST"] = {"NAME": f"{folder}/test.sqlite3"}
    # It need not outlast a power cut. The tests that kill real servers have the real settings.
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# A separate process would not see the test database. The tests that start real servers cover that path.
INLINE_WORK_LIMIT = 10**9
WHITENOISE_AUTOREFRESH = True
# A busy machine must not change what a test finds.
CHECK_SECONDS = FOLLOW_UP_SECONDS = QUEUE_SECONDS = LAST_THREAD_SECONDS = 600
