import os

from django.core.signals import request_started
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
application = get_wsgi_application()

from projects import mailer  # noqa: E402  Its models need Django to have started.

# `piercheck serve` starts the sender with each worker. Under any other server, the first request does.
request_started.connect(mailer.start, sender=type(application))
