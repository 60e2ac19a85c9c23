"""What the engagements ask of a person, for the home page."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Exists, Max, OuterRef, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from accounting.models import Statement
from core.models import Role, User
from core.selectors import organisation_ids_of
from core.waiting import Waiting
from monitoring.models import Document, Period
from verification import procedure, reminders, selectors
from verification.checklist.state import unused_keys
from verification.models import ChecklistItem, Engagement, Finding, Publication, StepCode
from verification.progress import Progress, progress_of

NEWS_FOR = timedelta(days=30)


def waiting_for(user: User) -> Iterator[Waiting]:
    visible = selectors.engagements_visible_to(user)
    yield from in_engagements(visible, user)
    for engagement in visible.filter(
        status=Engagement.Status.DECIDED, decision__job__state="failed", decision__decider=user
    ):
        url = engagement.get_absolute_url()
        yield Waiting(_("The report could not be rendered. Try again"), engagement.title, url)
    for engagement in selectors.for_listing(visible).filter(
        ended_at__gte=timezone.now() - NEWS_FOR
    ):
        is_issued = engagement.status == Engagement.Status.ISSUED
        outcome = engagement.decision.get_outcome_display() if is_issued else engagement.end_reason
        headline = f"{engagement.get_status_display()} · {Truncator(outcome).chars(60)}"
        yield Waiting(headline, engagement.title, engagement.get_absolute_url(), is_news=True)
    yield from _uncommissioned(user)
    yield from _outdated_publications(user)
    yield from reminders.of_competence(user)


def in_engagements(engagements: QuerySet[Engagement], user: User) -> Iterator[Waiting]:
    """In those that are open. The caller has checked that the user may see them."""
    live = list(engagements.filter(status=Engagement.Status.OPEN))
    standings = selectors.standings_in(live, user)
    with_items = _with_items_for(user, [each for each in live if standings[each].is_on_team])
    for progress in progress_of(each for each in live if _takes_part(each, standings[each])):
        has_items = progress.engagement.pk in with_items
        yield from _in_engagement(progress, standings[progress.engagement], has_items=has_items)


def _takes_part(engagement: Engagement, standing: selectors.Standing) -> bool:
    """Nothing waits for the others, so their engagements' progress is not read."""
    parties = (procedure.MANAGERS, procedure.TEAM, procedure.STEPS[engagement.step].ended_by)
    return any(party.includes(standing) for party in parties)


def _in_engagement(
    progress: Progress, standing: selectors.Standing, *, has_items: bool
) -> Iterator[Waiting]:
    engagement = progress.engagement
    step, title = procedure.STEPS[engagement.step], engagement.title
    if standing.must_declare:
        url = engagement.url("step", StepCode.PLAN)
        yield Waiting(_("Declare whether you have an interest"), title, url)
    if step.ended_by.includes(standing) or (step.written_by and step.written_by.includes(standing)):
        url = engagement.url("step", step.code)
        # Work that was sent back comes to the reviewer and the decider anew.
        handed_in = engagement.has_reached(StepCode.REVIEW)
        times = f"{len(progress.reviews)}-{engagement.statement_id}" if handed_in else ""
        yield Waiting(str(step.action), title, url, progress.limit, occasion=f"{url}{times}")
    yield from reminders.in_engagement(progress, standing)
    if standing.is_on_team:
        yield from _setbacks(progress)
        if has_items:
            url = f"{engagement.url('checklist')}?show=mine"
            yield Waiting(_("Conclude on your checklist items"), title, url)
        for finding in progress.findings_in(Finding.State.ANSWERED):
            action = _("Conclude on the answer to %(finding)s") % {"finding": finding}
            url = finding.get_absolute_url()
            yield Waiting(action, title, url, occasion=_round(progress, finding))
    is_party = standing.is_on_team or standing.is_owner_manager
    if is_party and procedure.is_writable(engagement, StepCode.FINDINGS):
        for finding in progress.findings_in(Finding.State.INHERITED):
            action = _("Follow up %(finding)s, from an earlier verification")
            yield Waiting(action % {"finding": finding}, title, finding.get_absolute_url())
    if standing.is_owner_manager:
        for finding in progress.findings_in(Finding.State.SENT):
            action = _("Answer %(finding)s") % {"finding": finding}
            url = finding.get_absolute_url()
            yield Waiting(action, title, url, finding.due_on, occasion=_round(progress, finding))
        if engagement.step == StepCode.SITE_CHECK and not engagement.consent_at:
            url = engagement.url("step", StepCode.SITE_PLAN)
            yield Waiting(_("Read the site plan, and consider consent to photos"), title, url)


def _setbacks(progress: Progress) -> Iterator[Waiting]:
    engagement, version = progress.engagement, progress.version
    if engagement.has_reached(StepCode.REVIEW):
        return
    review = progress.reviews[-1] if progress.reviews else None
    is_void = review is not None and review.statement_id != engagement.statement_id
    if is_void or progress.has_reopened_items:
        action = _("The owner has submitted version %(number)s. See what changed")
        url = engagement.url("engagement_statement", version)
        yield Waiting(action % {"number": version}, engagement.title, url)
    elif review and review.outcome == review.Outcome.RETURNED:
        url = engagement.url("step", StepCode.REPORT)
        action = _("The reviewer sent the report back. Read why")
        yield Waiting(action, engagement.title, url, occasion=f"review-{review.pk}")
    elif review and review.was_sent_back:
        url = engagement.url("step", StepCode.REPORT)
        action = _("The decider sent the report back. Read why")
        yield Waiting(action, engagement.title, url, occasion=f"send-back-{review.pk}")


def _with_items_for(user: User, engagements: list[Engagement]) -> set[int]:
    """Those in which an item that is assigned to the user still needs a conclusion."""
    statements = {
        engagement.pk: engagement.statement_id
        for engagement in engagements
        if procedure.is_writable(engagement, StepCode.DOCUMENT_REVIEW)
    }
    if not statements:
        return set()
    assigned = ChecklistItem.objects.filter(engagement__in=statements, assignee=user, conclusion="")
    items = list(assigned.values_list("engagement", "key"))
    unused = unused_keys({statements[pk] for pk, _key in items})
    return {pk for pk, key in items if key not in unused[statements[pk]]}


def _round(progress: Progress, finding: Finding) -> str:
    return f"finding-{finding.pk}-{progress.findings[finding]}"


def _outdated_publications(user: User) -> Iterator[Waiting]:
    """Periods with a public page, whose newest version has never had one."""
    if not (owners := set(organisation_ids_of(user, Role.OWNER_MANAGER))):
        return
    shown = Publication.objects.filter(period=OuterRef("pk"), takedown=None)
    periods = Period.objects.filter(Exists(shown), project__owner__in=owners).annotate(
        newest=Max("statements__version"), published=Max("publications__statement__version")
    )
    for period in periods.select_related("project"):
        if period.newest > period.published:
            action = _("Publish version %(number)s: the public page shows an earlier one")
            url = reverse("publish", args=[period.pk])
            yield Waiting(action % {"number": period.newest}, period.title, url)


def _uncommissioned(user: User) -> Iterator[Waiting]:
    if not (owners := set(organisation_ids_of(user, Role.OWNER_MANAGER))):
        return
    ended_early = (Engagement.Status.DECLINED, Engagement.Status.WITHDRAWN)
    later = Statement.objects.filter(period=OuterRef("period"), version__gt=OuterRef("version"))
    commissioned = Engagement.objects.filter(statement=OuterRef("pk"))
    waiting = Statement.objects.filter(
        ~Exists(commissioned.exclude(status__in=ended_early)),
        ~Exists(later),
        period__project__owner__in=owners,
    )
    submitted = Period.objects.filter(pk__in=waiting.values("period"), is_open=False)
    plans = Document.objects.filter(period=OuterRef("pk"), kind=Document.Kind.PLAN)
    for period in submitted.select_related("project").annotate(has_plan_file=Exists(plans)):
        if period.plan_id or period.has_plan_file:
            action, page = _("Commission a body"), "period_verification"
        else:
            action, page = _("Add the monitoring plan, so that a body can be commissioned"), "plan"
        yield Waiting(action, period.title, reverse(page, args=[period.pk]))
