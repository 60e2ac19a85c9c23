"""What surrounds every page of a period."""

from typing import Any

from core.models import User
from monitoring import selectors
from monitoring.models import Period
from monitoring.selectors import period_to_edit as period_to_edit


def period_frame(user: User, period: Period, *, tab: str) -> dict[str, Any]:
    is_editor = selectors.may_edit(user, period.project)
    return {
        "period": period,
        "project": period.project,
        "tab": tab,
        "is_editor": is_editor,
        "may_edit": is_editor and period.is_open,
    }
