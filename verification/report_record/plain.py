"""Values as the record keeps them."""

from datetime import datetime

from django.utils import timezone

from verification import selectors
from verification.models import (
    Engagement,
)
from verification.models.work import Paper


def day(moment: datetime) -> str:
    return timezone.localdate(moment).isoformat()


def paper(model: type[Paper], engagement: Engagement) -> dict[str, str]:
    written = selectors.paper(model, engagement)
    values = {field.name: field.value_from_object(written) for field in model._meta.fields}
    return {name: "" if value is None else str(value) for name, value in values.items()}
