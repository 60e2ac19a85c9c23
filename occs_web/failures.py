"""What a command says, in place of a traceback, when the site is set up wrongly."""

import sys
from collections.abc import Callable

from django.core.exceptions import ImproperlyConfigured
from django.db import OperationalError, ProgrammingError

_SETTING = "设置有误 / A setting is wrong."
UNPREPARED = (
    "数据库尚未建表或尚未升级。请核对 OCCS_DATA_DIR 和 DATABASE_URL，或先运行 occs prepare。\n"
    "The database is empty or of an earlier release. Check OCCS_DATA_DIR and DATABASE_URL, "
    "or run occs prepare first."
)
_UNUSABLE = "无法使用数据库，请核对 DATABASE_URL / The database cannot be used. Check DATABASE_URL."
# SQLite's words, and PostgreSQL's codes for a missing table or column.
_ABSENT_WORDS = ("no such table", "no such column")
_ABSENT_CODES = ("42P01", "42703")


def explained(command: Callable[[], int | None]) -> int:
    try:
        return command() or 0
    except (ImproperlyConfigured, OperationalError, ProgrammingError) as error:
        advice = _advice(error)
        if not advice or "--traceback" in sys.argv:
            raise
        print(advice, str(error).partition("\n")[0], sep="\n", file=sys.stderr)
        return 1


def _advice(error: Exception) -> str:
    if isinstance(error, ImproperlyConfigured):
        return _SETTING
    code = getattr(error.__cause__, "sqlstate", None)
    if code in _ABSENT_CODES or str(error).startswith(_ABSENT_WORDS):
        return UNPREPARED
    return _UNUSABLE if isinstance(error, OperationalError) else ""
