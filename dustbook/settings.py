"""Settings, read from the environment. docs/operating.md lists the variables."""

from pathlib import Path
from typing import Any

import django_stubs_ext

from dustbook import data_folder, environment

django_stubs_ext.monkeypatch()

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates and static files inside this package; a checkout has them beside it.
ASSET_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent
DATA_DIR = data_folder.location()

DEBUG = environment.flag("DUSTBOOK_DEBUG")
SECRET_KEY = environment.text("DUSTBOOK_SECRET_KEY") or data_folder.stored_key()
TIME_ZONE = environment.time_zone("DUSTBOOK_TIME_ZONE")
USE_I18N = False

INSTALLED_APPS = [
    "dustbook",
    "api",
    "submissions",
    "imports",
    "reports",
    "inventory",
    "accounts",
    "jobs",
    "factors",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_countries",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_static",
    "django_otp.plugins.otp_totp",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "drf_standardized_errors",
    "rest_framework",
]

MIDDLEWARE = [
    "dustbook.middleware.health",
    "dustbook.middleware.client_address",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "dustbook.middleware.size_limit",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django_otp.middleware.OTPMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "accounts.middleware.SecondFactorMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "dustbook.urls"
FORM_RENDERER = "dustbook.forms.Renderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSET_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["factors.templatetags.figures"],
        },
    }
]

# The public address, and what follows from its being https.
_site = environment.site_url("DUSTBOOK_SITE_URL")
_tls = bool(_site and _site.scheme == "https")
SITE_URL = f"{_site.scheme}://{_site.netloc.lower()}" if _site else "http://127.0.0.1:8000"
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *([_site.hostname] if _site else [])]
CSRF_TRUSTED_ORIGINS = [SITE_URL] if _site else []
CSRF_FAILURE_VIEW = "dustbook.errors.csrf_failure"
PROXIES = environment.count("DUSTBOOK_PROXIES", 1 if _tls else 0)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _tls else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _tls
SECURE_SSL_HOST = _site and _site.netloc
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _tls else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _tls
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
    }
}

# Room for the largest file, a 50 MB import, whose own form states that limit.
MAX_REQUEST_SIZE = 55 * 2**20
DATA_UPLOAD_MAX_MEMORY_SIZE = 10 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

_database: dict[str, Any] = environment.database("DATABASE_URL") or {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_DIR / "dustbook.sqlite3",
}
if _database["ENGINE"].endswith("sqlite3"):
    # SQLite has no row locks, so a transaction takes the write lock as it begins.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        # The cache is in kB, for each connection. A large import overflows the default of 2,000.
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; "
        "PRAGMA cache_size=-32000",
    }
else:
    _database["OPTIONS"] = {"connect_timeout": 10} | _database.get("OPTIONS", {})
DATABASES: dict[str, dict[str, Any]] = {
    "default": {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True} | _database
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

CELERY_BROKER_URL = environment.broker("CELERY_BROKER_URL")
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 5, "socket_timeout": 30}
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1

_smtp = environment.smtp("DUSTBOOK_SMTP_URL")
globals().update(_smtp)
MAIL_CONFIGURED = bool(_smtp)
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = environment.text("DUSTBOOK_MAIL_FROM", "Dustbook <dustbook@localhost>")

# Served from where they lie, with no collectstatic. Their addresses change with their content.
STATIC_URL = "static/"
STATICFILES_DIRS = [ASSET_DIR / "static"]
STORAGES = {"staticfiles": {"BACKEND": "dustbook.static_files.VersionedStorage"}}
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0 if DEBUG else 7 * 24 * 3600

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"redacting": {"()": "dustbook.logs.RedactingFormatter"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "redacting"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "gunicorn.access": {"handlers": [], "propagate": False},
        "gunicorn.error": {"handlers": [], "level": "WARNING", "propagate": True},
    },
}

from accounts.settings import *  # noqa: E402, F403
from api.settings import *  # noqa: E402, F403
