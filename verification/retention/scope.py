"""Which rows are retained, found from the models' foreign keys, so that a new model is too."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from django.apps import apps
from django.db.models import ForeignKey, Model, QuerySet

from core.models import AuditEvent, AuditTrail, Job, Notice, Organisation, StoredFile, User
from verification.models import Competence, Engagement, Interest

Key = ForeignKey[Any, Any]


def keys_to(target: type[Model]) -> Iterator[tuple[type[Model], Key]]:
    for model in apps.get_models(include_auto_created=True):
        for field in model._meta.concrete_fields:
            if isinstance(field, ForeignKey) and field.related_model is target:
                yield model, field


@cache
def paths_to_engagement() -> dict[type[Model], str]:
    """Each model whose rows belong to an engagement, with the shortest lookup of its id."""
    paths: dict[type[Model], str] = {Engagement: "pk"}
    reached: list[type[Model]] = [Engagement]
    for target in reached:
        # A key that may be empty is a mention; one that may not says whose the row is.
        for model, key in sorted(keys_to(target), key=lambda found: found[1].null):
            if model not in paths:
                paths[model] = f"{key.name}__{paths[target]}"
                reached.append(model)
    return paths


def retained_models() -> list[type[Model]]:
    """Besides the frozen ones (settings.RETAINED_MODELS). Records rest on their people, too."""
    return [*paths_to_engagement(), AuditTrail, Organisation, User, Competence, Interest]


def rows_of(engagement: Engagement) -> list[QuerySet[Any]]:
    own = [
        model._base_manager.filter(**{path: engagement.pk})
        for model, path in paths_to_engagement().items()
    ]
    return [
        *own,
        Job.objects.filter(trail=engagement.trail),
        Notice.objects.filter(url__startswith=engagement.get_absolute_url()),
        AuditEvent.objects.filter(trail=engagement.trail),
        AuditTrail.objects.filter(name=engagement.trail),
    ]


def files_in(rows: list[QuerySet[Any]]) -> set[str]:
    return {
        sha256
        for model, key in keys_to(StoredFile)
        for some in rows
        if some.model is model
        for sha256 in some.values_list(key.attname, flat=True)
        if sha256
    }


def files_in_use(among: set[str]) -> set[str]:
    return {
        sha256
        for model, key in keys_to(StoredFile)
        for sha256 in model._base_manager.filter(**{f"{key.attname}__in": among}).values_list(
            key.attname, flat=True
        )
    }
