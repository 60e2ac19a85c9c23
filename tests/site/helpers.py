from contextlib import contextmanager
from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from core import services
from core.jobs import queue
from core.models import AuditEvent, Job
from factors.library.catalogue import slots
from factors.services import own_values
from monitoring.records import KINDS
from occs_web.demo.projects import made_up_file

PASSWORD = "made-up-password"


def run_jobs(*kinds):
    """The worker's own function. The browser tests run it in a real worker."""
    for job in Job.objects.filter(state="waiting").order_by("pk"):
        if not kinds or job.kind in kinds:
            queue.run(job.pk)


@contextmanager
def refused(words, error=ValidationError):
    """The write is refused for the given reason, and leaves nothing behind."""
    events = AuditEvent.objects.count()
    with pytest.raises(error) as raised:
        yield
    assert words in " ".join(getattr(raised.value, "messages", [str(raised.value)]))
    assert AuditEvent.objects.count() == events


def set_roles(cast, user, organisation, *roles):
    services.set_roles(
        actor=cast.site_admin,
        organisation_id=organisation.pk,
        user=user,
        roles=roles,
        leave_without_manager=True,
    )


def form_data(form):
    """What a browser would send for a form that nobody has touched."""
    data = {}
    for field in form:
        value = field.value()
        if value not in (None, False):
            data[field.html_name] = value
            if field.field.show_hidden_initial:
                data[field.html_initial_name] = value
    return data


def add_row(client, period, kind, fields):
    url = reverse("activity_create", args=[period.pk, kind])
    return client.post(url, form_data(client.get(url).context["form"]) | fields)


def typed_into_the_form(activity):
    kind, fields = KINDS[activity["kind"]], {"name": activity["id"], "stage": activity["stage"]}
    shares = {f"composition.{n}": s for n, s in activity.get("composition", {}).items()}
    quantities = {field.name for field in kind.fields if field.type == "quantity"} | set(shares)
    for name, value in (activity | shares).items():
        if name in quantities:
            fields[name], fields[f"{name}-unit"] = value.split(" ", 1)
        elif name not in ("id", "kind", "composition"):
            fields[name] = value
    for alternative in kind.alternatives:
        taken = next(way for way in alternative.ways if way.fields[0] in activity)
        fields[f"way-{alternative.name}"] = taken.name
    return fields


def own_value(cast, tier, value, table="haulage", key="barge", **changes):
    slot = slots()[table][key]
    fields = {
        "unit": slot.unit,
        "source": "虚构实验室",
        "justification": "同类船型",
        "valid_from": date(2025, 1, 1),
        "valid_until": date(2025, 12, 31),
        "evidence": made_up_file(f"{tier}报告"),
    }
    return own_values.add_own_value(
        actor=cast.owner,
        organisation=cast.company,
        slot=slot,
        tier=tier,
        value=Decimal(value),
        **fields | changes,
    )
