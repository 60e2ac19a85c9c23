"""What each step still lacks. Each function lists it, with the place where it is supplied."""

from collections.abc import Iterable, Iterator, Sequence

from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from accounting.models import Statement, StatementFile
from core.missing import Missing
from core.models import Membership, Organisation, Role
from core.selectors import members_of
from monitoring.models import Document
from verification import materiality, selectors
from verification.checklist import DOCUMENT_POINTS, HEADINGS, Point
from verification.checklist import conditions as of_checklist
from verification.models import (
    ChecklistItem,
    DocumentReview,
    Engagement,
    Finding,
    Plan,
    ReportText,
    SitePlan,
    StepCode,
)
from verification.models.work import Paper
from verification.site_sampling import SMALLEST_SAMPLE


def commission(statement: Statement, body: Organisation) -> Iterator[Missing]:
    yield from commission_of_each(statement, [body])[body]


def commission_of_each(
    statement: Statement, bodies: Sequence[Organisation]
) -> dict[Organisation, list[Missing]]:
    text = _("The body requires: %(kind)s. Start a revision, add it, and submit a new version.")
    url = reverse("documents", args=[statement.period_id])
    missing = {
        body: [Missing(text % {"kind": kind}, url) for kind in _documents_lacking(statement, body)]
        for body in bodies
    }
    owner_people = members_of(statement.period.project.owner_id).values("pk")
    in_both = Membership.objects.filter(organisation__in=bodies, user__in=owner_people)
    in_both = in_both.select_related("organisation", "user")
    for body, person in dict.fromkeys((each.organisation, each.user) for each in in_both):
        text = _(
            "%(name)s belongs to both the owner and the body. The manager of either can end "
            "that membership."
        )
        missing[body].append(Missing(text % {"name": person}))
    return missing


def plan(engagement: Engagement) -> Iterator[Missing]:
    yield from _team(engagement)
    yield from _blank_fields(engagement, Plan)


def document_review(engagement: Engagement) -> Iterator[Missing]:
    yield from _open_points(engagement, DOCUMENT_POINTS, StepCode.DOCUMENT_REVIEW)
    yield from _blank_fields(engagement, DocumentReview)


def site_plan(engagement: Engagement) -> Iterator[Missing]:
    yield from _blank_fields(engagement, SitePlan)
    sites, planned = engagement.statement.about["sites"], selectors.planned_sites(engagement)
    url = _field_url(engagement, StepCode.SITE_PLAN, "site_ids")
    if len(sites) <= SMALLEST_SAMPLE:
        text = _("With five sites or fewer, all must be visited. Add: %(site)s")
        yield from (Missing(text % {"site": s["name"]}, url) for s in sites if s not in planned)
    elif len(planned) < SMALLEST_SAMPLE:
        text = _("The sample needs at least five sites. It has %(count)s.")
        yield Missing(text % {"count": len(planned)}, url)


def site_check(engagement: Engagement) -> Iterator[Missing]:
    visited = set(engagement.visits.values_list("site_id", flat=True))
    for site in selectors.planned_sites(engagement):
        if site["id"] not in visited:
            text = _("Record the visit to: %(site)s") % {"site": site["name"]}
            yield Missing(text, engagement.url("visit", site["id"]))


def findings(engagement: Engagement) -> Iterator[Missing]:
    raised = set(engagement.findings.values_list("subject", flat=True))
    for item in _falling_short(engagement, DOCUMENT_POINTS):
        if (subject := f"point:{item.key}") not in raised:
            text = _("The document review says “does not conform” on %(point)s. Raise a finding.")
            url = f"{engagement.url('finding_create')}?subject={subject}"
            yield Missing(text % {"point": item}, url)
    yield from of_checklist.unraised_faults(engagement)
    for finding in engagement.findings.filter(state__in=Finding.UNDER_WAY):
        if finding.state == Finding.State.DRAFT:
            text = _("%(finding)s has not been sent to the owner.")
        elif finding.state == Finding.State.SENT and finding.kind != Finding.Kind.OBSERVATION:
            text = _("%(finding)s has no conclusion yet: the owner has not answered.")
        else:
            text = _("%(finding)s has no conclusion yet.")
        yield Missing(text % {"finding": finding}, finding.get_absolute_url())
    yield from materiality.lacks_for_findings(engagement)


def report(engagement: Engagement) -> Iterator[Missing]:
    for kind in _documents_lacking(engagement.statement, engagement.body):
        text = _("The present version lacks: %(kind)s. Ask the owner for it in a finding.")
        yield Missing(text % {"kind": kind}, engagement.url("finding_create"))
    yield from of_checklist.open_items(engagement)
    yield from _open_points(engagement, HEADINGS, StepCode.REPORT)
    yield from _blank_fields(engagement, ReportText)
    yield from materiality.lacks_for_report(engagement)


def review(engagement: Engagement) -> Iterator[Missing]:
    reviewers = selectors.independent_people(engagement, Role.REVIEWER)
    if all(selectors.lack_of_competence(engagement, person) for person in reviewers):
        yield Missing(
            _("The body has no reviewer with competence on record who was never on this team."),
            reverse("body", args=[engagement.body_id]),
        )


def decision(engagement: Engagement) -> Iterator[Missing]:
    if not selectors.independent_people(engagement, Role.DECIDER):
        yield Missing(
            _("The body has no decider who was never on this team."),
            reverse("members", args=[engagement.body_id]),
        )


def positive_decision(engagement: Engagement) -> Iterator[Missing]:
    not_closed = engagement.findings.exclude(kind=Finding.Kind.OBSERVATION).exclude(
        state=Finding.State.CLOSED
    )
    for finding in not_closed:
        text = _("%(finding)s is not closed.") % {"finding": finding}
        yield Missing(text, finding.get_absolute_url())
    yield from of_checklist.standing_faults(engagement)
    for item in _falling_short(engagement, HEADINGS):
        text = _("The checklist says “does not conform” under: %(point)s") % {"point": item}
        yield Missing(text, _field_url(engagement, StepCode.REPORT, f"{item.key}-notes"))
    yield from materiality.bars_positive_decision(engagement)
    standing = selectors.standing_review(engagement)
    if standing and not standing.is_all_yes:
        text = _("The reviewer did not answer yes to all three questions.")
        yield Missing(text, engagement.url("step", StepCode.REVIEW))


def _documents_lacking(statement: Statement, body: Organisation) -> list[str]:
    submitted = {file["kind"] for file in statement.about["files"]}
    if statement.about.get("plan"):
        submitted.add(Document.Kind.PLAN)
    if StatementFile.CERTIFICATE in submitted:
        submitted.add(Document.Kind.CALIBRATION)
    return [str(kind.label) for kind in selectors.required_kinds(body) if kind not in submitted]


def _falling_short(engagement: Engagement, points: Sequence[Point]) -> Iterable[ChecklistItem]:
    keys = [point.key for point in points]
    return engagement.checklist.filter(
        key__in=keys, conclusion=ChecklistItem.Conclusion.FALLS_SHORT
    )


def _team(engagement: Engagement) -> Iterator[Missing]:
    team, url = list(selectors.team_of(engagement)), engagement.url("appoint")
    if not any(member.is_leader for member in team):
        yield Missing(_("The team needs a leader."), url)
    if all(member.is_leader for member in team):
        yield Missing(_("The team needs at least one verifier besides its leader."), url)
    verifiers = set(selectors.body_people(engagement, Role.VERIFIER))
    for member in team:
        name = {"name": member.user}
        if member.user not in verifiers:
            yield Missing(_("%(name)s can no longer act as a verifier here.") % name, url)
        if text := selectors.lack_of_competence(engagement, member.user):
            yield Missing(text, reverse("competence", args=[engagement.body_id, member.user_id]))
        if not member.declared_at:
            # No link: nobody else can, and each step's page asks the person at its top.
            text = _("%(name)s has not yet declared having no interest, and must do so in person.")
            yield Missing(text % name)


def _open_points(engagement: Engagement, points: Sequence[Point], step: str) -> Iterator[Missing]:
    concluded = set(engagement.checklist.exclude(conclusion="").values_list("key", flat=True))
    reopened = engagement.checklist.filter(was_reopened=True).values_list("key", flat=True)
    for point in points:
        if point.key not in concluded:
            if point.key in reopened:
                pattern = _("A new version changed what you checked. Conclude again on: %(point)s")
            else:
                pattern = _("Give a conclusion on: %(point)s")
            text = pattern % {"point": point.title}
            yield Missing(text, _field_url(engagement, step, f"{point.key}-notes"))


def _blank_fields(engagement: Engagement, model: type[Paper]) -> Iterator[Missing]:
    written = selectors.paper(model, engagement)
    for field in model._meta.fields:
        if field.name in model.NEEDED and not getattr(written, field.name):
            text = _("Fill in: %(field)s") % {"field": capfirst(field.verbose_name)}
            yield Missing(text, _field_url(engagement, model.STEP, field.name))


def _field_url(engagement: Engagement, step: str, field: str) -> str:
    return f"{engagement.url('step', step)}#id_{field}"
