"""Locks for what is done to an engagement after it has ended."""

from django.shortcuts import get_object_or_404

from core.models import User
from monitoring.models import Project
from verification import procedure, selectors
from verification.models import Engagement
from verification.services import access


def lock(actor: User, engagement_id: int, party: procedure.Party) -> Engagement:
    _engagement, standing = selectors.engagement_for(actor, engagement_id)
    access.require(party, standing)
    return lock_with_project(engagement_id)


def lock_with_project(engagement_id: int) -> Engagement:
    """The project too, which is what registrations, holds and the project's end lock."""
    engagement = Engagement.objects.filter(pk=engagement_id)
    of_it = Project.objects.filter(pk__in=engagement.values("period__project"))
    get_object_or_404(of_it.select_for_update(no_key=True))
    return get_object_or_404(engagement.select_for_update(no_key=True))
