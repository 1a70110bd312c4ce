"""Settings come from the environment; docs/deployment.md lists the variables."""

import os
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import font_source_sans_pro

from calcs.common.garbage import collect_seldom
from config import environment
from config.threads import use_one_blas_thread

use_one_blas_thread()
collect_seldom()

_here = Path(__file__).resolve().parent
# A wheel carries the templates and static files inside this package.
ASSETS = _here / "assets" if (_here / "assets").is_dir() else _here.parent
DATA_FOLDER = environment.data_folder()

SECRET_KEY = environment.secret_key(DATA_FOLDER)
DEBUG = os.environ.get("PIERCHECK_DEBUG") == "1"

PUBLIC_URL = environment.public_url()
_public = urlsplit(PUBLIC_URL)
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *filter(None, [_public.hostname])]
ALLOWED_HOSTS += os.environ.get("PIERCHECK_HOSTS", "").replace(",", " ").split()
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
if _public.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = _public.netloc
    SECURE_REDIRECT_EXEMPT = [r"^health/$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "csp",
    "django_htmx",
    "calcs",
    "projects",
    "reports",
]
MIDDLEWARE = [
    "config.middleware.ReadWholeBodyMiddleware",
    "reports.api.refusals.JsonRefusalsMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "config.middleware.GuardMiddleware",
    "config.middleware.SignInRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["django.templatetags.static", "calcs.templatetags.results"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "config.forms.Renderer"

DATABASES = {"default": environment.database(DATA_FOLDER)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "projects.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS: list[dict[str, Any]] = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
AXES_FAILURE_LIMIT = 8
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_USERNAME_FORM_FIELD = "username"
AXES_USERNAME_CALLABLE = "projects.access.attempted_email"
AXES_LOCKOUT_TEMPLATE = "errors/locked.html"
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
        "object-src": ["'none'"],
    }
}
# Enough for 50 load cases, and for signing a page of columns at once.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"

STATIC_URL = "static/"
STATICFILES_DIRS = [ASSETS / "static", ("fonts", font_source_sans_pro.font_directory)]
# Served from where they are installed, so there is no step that collects them.
WHITENOISE_USE_FINDERS = True

LANGUAGE_CODE = "en-gb"
USE_I18N = False
TIME_ZONE = environment.time_zone()

EMAIL_HOST = os.environ.get("PIERCHECK_SMTP_HOST", "")
EMAIL_PORT = environment.smtp_port()
EMAIL_HOST_USER = os.environ.get("PIERCHECK_SMTP_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("PIERCHECK_SMTP_PASSWORD", "")
EMAIL_USE_SSL = environment.smtp_security() == "tls"
EMAIL_USE_TLS = environment.smtp_security() == "starttls"
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = os.environ.get("PIERCHECK_MAIL_FROM") or "piercheck@localhost"

# Work on more columns than this runs in a process of its own, with a progress page.
INLINE_WORK_LIMIT = 25
# A check that takes longer is stopped, and gives no verdict.
CHECK_SECONDS = environment.check_seconds()
# For this long, a request goes on to members that it was not asked about. The rest are left "To be checked".
FOLLOW_UP_SECONDS = 5
# A request waits this long for the same person's earlier ones, and is then refused.
QUEUE_SECONDS = 2
# A script's request that waits on a worker's last thread holds up everyone else, so it gives way sooner.
SERVER_THREADS, LAST_THREAD_SECONDS = 4, 0.1

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"()": "config.logs.RedactingFormatter", "fmt": "%(asctime)s %(levelname)s %(name)s %(message)s"}
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "filters": {"unknown_host": {"()": "config.logs.UnknownHostFilter"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.security.DisallowedHost": {"filters": ["unknown_host"]},
    },
}
