"""Who is calling, and how often they may."""

import threading

from django.http import HttpRequest
from ninja.security import HttpBearer
from ninja.throttling import AuthRateThrottle

from projects.models import Token

REQUESTS_A_MINUTE = 600


class PersonalToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        if found := Token.matching(token):
            request.user = found.user
        return found


class TokenRate(AuthRateThrottle):
    """ninja's own keeps a request's count on itself, where another thread would take it for its own token's."""

    _lock = threading.Lock()

    def allow_request(self, request: HttpRequest) -> bool:
        with self._lock:
            return super().allow_request(request)
