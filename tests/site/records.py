"""For the tests of reports, registrations and retention."""

from contextlib import contextmanager
from datetime import timedelta
from unittest.mock import patch

from django.utils import timezone

from occs_web.demo.projects import made_up_file
from verification.services import publication, reports, retention


def issue_unrendered(walk, **decision):
    """Issues a few bytes as the report: rendering takes seconds, and is tested apart."""
    walk.to("decision").decide(**decision)
    content = f"report of {walk.engagement.pk}".encode()
    reports.issue(engagement_id=walk.engagement.pk, pdf=content, certificate=None)
    walk.engagement.refresh_from_db()
    return walk.engagement


def register(walk, tonnes, **changes):
    entry = {
        "registered_on": timezone.localdate(),
        "registry": "虚构登记机构",
        "reference": f"R-{walk.period.registrations.count() + 1}",
    }
    return publication.register(
        actor=walk.cast.owner, period_id=walk.period.pk, tonnes=tonnes, **entry | changes
    )


def kept_records(walk):
    """A publication, a registration and a hold, as the arguments of their routes."""
    owner, period = walk.cast.owner, walk.period
    version = period.statements.count()
    published = publication.publish(actor=owner, period_id=period.pk, version=version)
    hold = retention.place_owners_hold(actor=owner, project_id=period.project_id, reason="争议")
    return {
        "publication_id": published.pk,
        "token": published.token,
        "registration_id": register(walk, 1, evidence=made_up_file("登记凭证")).pk,
        "hold_id": hold.pk,
    }


@contextmanager
def on_day(day):
    then = timezone.now() + timedelta(days=(day - timezone.localdate()).days)
    with patch("django.utils.timezone.now", return_value=then):
        yield
