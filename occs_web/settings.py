from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
import noto_cjk_sans_jp_bold
import noto_cjk_sans_jp_regular

from occs_web import paths
from occs_web.mail_settings import mail_settings
from occs_web.rate_settings import rate_limits

env = environ.Env()

DATA_DIR = paths.data_dir()
SECRET_KEY = env.str("OCCS_SECRET_KEY", default="") or paths.secret_key(DATA_DIR)
DEBUG = env.bool("OCCS_DEBUG", default=False)
ALLOWED_HOSTS = env.list("OCCS_ALLOWED_HOSTS", default=["127.0.0.1", "localhost", "[::1]"])
# Where others reach the site. Issued reports carry it in their QR codes, for good.
PUBLIC_URL = paths.public_url(env.str("OCCS_PUBLIC_URL", default="") or "http://127.0.0.1:8000")
ALLOWED_HOSTS.append(str(urlsplit(PUBLIC_URL).hostname))

if PUBLIC_URL.startswith("https:"):
    # The proxy in front ends TLS, and must set this header itself on every request.
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]

RATE_LIMITS = rate_limits(env.str("OCCS_RATE_LIMITS", default=""))
RATE_LIMIT_REDIS_URL = env.str("REDIS_URL", default="")
RATE_LIMIT_FILE = DATA_DIR / "rate-limits.sqlite3"
# How many proxies in front append to X-Forwarded-For. An https site has at least one.
TRUSTED_PROXIES = int(
    env.str("OCCS_TRUSTED_PROXIES", default="") or PUBLIC_URL.startswith("https:")
)

INSTALLED_APPS = [
    "core",
    "factors",
    "monitoring",
    "accounting",
    "verification",
    "occs_web",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "core.logs.request_log",
    "core.middleware.content_security_policy",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "core.middleware.never_cached",
    "core.forms.unsent.redirect_left_to_page",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "core.middleware.ChineseFirstLocaleMiddleware",
    "core.api.slashes.FinalSlashMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "core.rate_limits.middleware.RateLimitMiddleware",
    "core.forms.unsent.SignInFirstMiddleware",
    "core.two_factor_gate.TwoFactorGate",
    "core.known_roles.KnownRolesMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "core.addresses.FitAddressMiddleware",
    # Last, because it calls the view.
    "core.forms.turns.TakeTurnsMiddleware",
]

ROOT_URLCONF = "occs_web.urls"
WSGI_APPLICATION = "occs_web.wsgi.application"

# A lower app reaches a higher one only through these lists, so that imports run downward.
ACTIVITY_CHECKS = ["accounting.drafts.activity_faults"]
PROJECTS_TO_LOG = "monitoring.selectors.projects_editable_by"
RETAINED_MODELS = "verification.retention.scope.retained_models"
STATEMENT_RECEIVERS = ["verification.services.versions.receive_statement"]
TABLE_READER = "monitoring.meters.read_table"
WAITING_SOURCES = [
    "verification.retention.alerts.waiting_for",
    "verification.waiting.waiting_for",
    "accounting.waiting.waiting_for",
    "monitoring.waiting.waiting_for",
    "factors.waiting.waiting_for",
    "core.waiting.waiting_for",
]
JOB_HANDLERS = {
    "dossier": "verification.dossier.making.make_dossier",
    "inspect_meter_file": "monitoring.tasks.inspect_meter_file",
    "import_columns": "monitoring.tasks.import_columns",
    "print_plan": "monitoring.plans.printing.print_plan",
    "statement_reports": "accounting.tasks.render_statement_reports",
    "factor_effect": "accounting.factor_effects.work_out_effect",
    "factor_notices": "accounting.factor_effects.tell_owners",
    "recompute": "verification.services.recomputation.recompute",
    "draft_report": "verification.tasks.render_draft_report",
    "issue_report": "verification.tasks.issue_report",
    "check_records": "verification.tasks.check_records",
}

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [paths.ASSET_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "core.templatetags.display",
                "factors.templatetags.editions",
            ],
        },
    }
]
FORM_RENDERER = "core.forms.Renderer"

DATABASES: dict[str, Any]
if env.str("DATABASE_URL", default=""):
    DATABASES = {"default": env.db("DATABASE_URL")}
else:
    DATABASES = {
        "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "occs.sqlite3"}
    }
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # SQLite has no row locks: taking the write lock at BEGIN serialises the services instead.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        # Without recursive triggers, INSERT OR REPLACE would delete a frozen row unnoticed.
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA recursive_triggers=ON",
    }
else:
    DATABASES["default"] |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "core.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "core.framework_messages.MinimumLengthValidator"},
    *(
        {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
        for name in ("UserAttributeSimilarity", "CommonPassword", "NumericPassword")
    ),
]
CSRF_FAILURE_VIEW = "core.views.errors.csrf_failure"
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "core.token_authentication.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "URL_FORMAT_OVERRIDE": None,
    "DEFAULT_PERMISSION_CLASSES": [
        "rest_framework.permissions.IsAuthenticated",
        "core.two_factor_gate.HasRequiredFactor",
    ],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
}
SPECTACULAR_SETTINGS = {
    "TITLE": "OCCS API",
    "DESCRIPTION": "Accounting and verification of carbon capture and storage projects. Send a "
    "token from the site's tokens page as `Authorization: Bearer`. Messages are in Chinese, or in "
    "English with `Accept-Language: en`.",
    "VERSION": "1",
    "COMPONENT_SPLIT_REQUEST": True,
    # Choices stay beside their fields: many share a name and differ.
    "POSTPROCESSING_HOOKS": [],
    "SORT_OPERATIONS": False,
}

LANGUAGE_CODE = "zh-hans"
LANGUAGES = [("zh-hans", "中文"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
GUIDES_DIR = paths.ASSET_DIR / "docs/guides"
LOCALE_PATHS = [paths.ASSET_DIR / "locale"]
TIME_ZONE = env.str("OCCS_TIME_ZONE", default="Asia/Shanghai")
USE_TZ = True

CACHES = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"},
    # Keyed by content, so an entry is never stale and each machine can keep its own.
    "calculations": {
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": DATA_DIR / "cache",
        "TIMEOUT": None,
        "OPTIONS": {"MAX_ENTRIES": 5_000},
    },
}

MEDIA_ROOT = DATA_DIR / "files"
STORAGES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "core.storage.KeepingStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if env.str("OCCS_S3_BUCKET", default=""):
    STORAGES["default"] = {
        "BACKEND": "core.s3_storage.KeepingS3Storage",
        "OPTIONS": {
            "bucket_name": env.str("OCCS_S3_BUCKET"),
            "endpoint_url": env.str("OCCS_S3_ENDPOINT_URL", default="") or None,
            "region_name": env.str("OCCS_S3_REGION", default="") or None,
            "addressing_style": env.str("OCCS_S3_ADDRESSING_STYLE", default="") or None,
            "access_key": env.str("OCCS_S3_ACCESS_KEY"),
            "secret_key": env.str("OCCS_S3_SECRET_KEY"),
            "file_overwrite": False,
            "max_memory_size": 10 * 1024 * 1024,
        },
    }
MAX_UPLOAD_BYTES = 500 * 1024 * 1024
# The mapping form has four fields for each of up to 2,000 columns.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
DATA_UPLOAD_MAX_NUMBER_FILES = 500

# These files hold every CJK region's glyphs; lang="zh-Hans" selects the Chinese forms.
FONT_FILES = [
    Path(str(noto_cjk_sans_jp_regular.FONT_PATH)),
    Path(str(noto_cjk_sans_jp_bold.FONT_PATH)),
]
STATIC_URL = "/static/"
STATICFILES_DIRS = [paths.ASSET_DIR / "static", *(("fonts", font.parent) for font in FONT_FILES)]
# Served from where they are installed, so that no collectstatic step is needed.
WHITENOISE_USE_FINDERS = True

if env.str("REDIS_URL", default=""):
    CELERY_BROKER_URL = env.str("REDIS_URL")
    # A page must not wait for a broker that is down: the sweep finds the job later.
    CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = {
        "socket_connect_timeout": 2,
        "max_retries": 0,
    }
    CELERY_TASK_PUBLISH_RETRY_POLICY = {"max_retries": 1}
    CELERY_BROKER_CONNECTION_MAX_RETRIES = None
else:
    _queue = DATA_DIR / "queue"
    _queue.mkdir(exist_ok=True)
    CELERY_BROKER_URL = "filesystem://localhost//"
    CELERY_BROKER_TRANSPORT = "core.jobs.transport:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": str(_queue),
        "data_folder_out": str(_queue),
        "control_folder": str(_queue / "control"),
        "polling_interval": 0.1,
    }
# A running job that has been silent for this long has lost its worker.
JOB_LEASE_SECONDS = max(2, env.int("OCCS_JOB_LEASE_SECONDS", default=60))
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
_notice_seconds = max(1, env.int("OCCS_NOTICE_SECONDS", default=300))
CELERY_BEAT_SCHEDULE = {
    "send-notices": {
        "task": "core.send_notices",
        "schedule": _notice_seconds,
        # Rounds that a busy worker missed need not pile up.
        "options": {"expires": max(60, _notice_seconds)},
    },
    "wake-waiting-jobs": {
        "task": "core.wake_waiting_jobs",
        "schedule": JOB_LEASE_SECONDS / 2,
        "options": {"expires": JOB_LEASE_SECONDS},
    },
    "forget-old-keys": {"task": "core.forget_old_keys", "schedule": 3600},
    "check-records": {"task": "verification.check_records", "schedule": 600},
}

SENDS_MAIL = bool(env.str("OCCS_EMAIL_URL", default=""))
if SENDS_MAIL:
    vars().update(mail_settings(env.str("OCCS_EMAIL_URL"), env.str("OCCS_EMAIL_FROM", default="")))

_log_format = "json" if env.str("OCCS_LOG_FORMAT", default="") == "json" else "plain"
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"format": "%(asctime)s %(levelname)s %(name)s %(message)s"},
        "json": {"()": "core.logs.JsonFormatter"},
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": _log_format}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "occs": {"level": "INFO" if _log_format == "json" else "WARNING"},
        "django.request": {"level": "ERROR"},
        "fontTools": {"level": "ERROR"},
    },
}
