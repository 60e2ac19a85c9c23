"""The model ship's rows, as they stood at each stage of its last verification."""

from collections import defaultdict
from typing import Any

from django.apps import apps
from django.db.models import Model

from core.models import AuditEvent, AuditTrail, Job, Notice, Organisation, StoredFile, User
from monitoring.models import Project

Rows = dict[str, list[dict[str, Any]]]


def ship_models() -> list[type[Model]]:
    """Found from the keys, so that a new model under a project or an engagement is copied too."""
    found: list[type[Model]] = [Project]
    for parent in found:
        found += [
            model
            for model in apps.get_models(include_auto_created=True)
            if model not in found
            and any(field.related_model is parent for field in model._meta.concrete_fields)
        ]
    return [*found, Job, Notice]


def take() -> Rows:
    """Of a site that holds one ship and no other."""
    rows: Rows = defaultdict(list)
    for model in (*ship_models(), StoredFile, User, Organisation):
        rows[model._meta.label] += model._base_manager.order_by("pk").values()
    trails = AuditTrail.objects.filter(name__regex="^(project|engagement):")
    rows[AuditEvent._meta.label] += (
        AuditEvent.objects.filter(trail__in=trails).order_by("pk").values()
    )
    return dict(rows)
