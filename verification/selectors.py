"""Who may see what of an engagement, and who is who in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Model, Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from accounting.checks.claims import rivals, topic_of
from accounting.models import Statement
from core.audit.wording import Names
from core.models import Organisation, Role, StoredFile, User
from core.selectors import members_of, organisation_ids_of, organisations_of, require_role
from core.wording import words
from monitoring.models import Document, Period, Project
from monitoring.selectors import period_for, project_for
from verification.checklist.catalogue import items_of
from verification.models import (
    Attachment,
    Competence,
    Contract,
    DraftReport,
    Engagement,
    Finding,
    Interest,
    Review,
    SitePlan,
    TeamMember,
)
from verification.models.work import Paper

P = TypeVar("P", bound=Paper)
M = TypeVar("M", bound=Model)


@dataclass(frozen=True)
class Standing:
    """One person's place in one engagement."""

    roles: frozenset[str]
    for_owner: bool
    membership: TeamMember | None
    has_interest: bool = False

    @property
    def for_body(self) -> bool:
        return not self.for_owner

    @property
    def is_owner_manager(self) -> bool:
        return Role.OWNER_MANAGER in self.roles

    @property
    def is_body_manager(self) -> bool:
        return Role.BODY_MANAGER in self.roles

    @property
    def is_on_team(self) -> bool:
        member = self.membership
        return member is not None and not member.has_left and Role.VERIFIER in self.roles

    @property
    def is_leader(self) -> bool:
        return self.is_on_team and self.membership is not None and self.membership.is_leader

    @property
    def must_declare(self) -> bool:
        return self.is_on_team and self.membership is not None and not self.membership.declared_at

    @property
    def may_review(self) -> bool:
        return Role.REVIEWER in self.roles and self.membership is None

    @property
    def may_decide(self) -> bool:
        return Role.DECIDER in self.roles and self.membership is None


def engagements_visible_to(user: User) -> QuerySet[Engagement]:
    mine = organisation_ids_of(user)
    return Engagement.objects.filter(Q(owner__in=mine) | Q(body__in=mine))


def for_listing(engagements: QuerySet[Engagement]) -> QuerySet[Engagement]:
    """With all that a row of a list shows, and without the decision's large record."""
    shown = engagements.select_related("owner", "body", "decision", "annulment")
    return shown.defer("decision__record")


def with_light_statement(rows: QuerySet[M]) -> QuerySet[M]:
    """Most pages want the statement's version alone. The others load what they read."""
    content = (f"statement__{name}" for name in Statement.CONTENT)
    return rows.select_related("statement").defer(*content)


def engagement_for(user: User, engagement_id: int) -> tuple[Engagement, Standing]:
    visible = engagements_visible_to(user).select_related("owner", "body")
    engagement = get_object_or_404(with_light_statement(visible), pk=engagement_id)
    return engagement, standing_in(engagement, user)


def latest_draft(engagement: Engagement) -> DraftReport | None:
    """With its job: read apart, a draft could lack its file while its job is already done."""
    return engagement.drafts.select_related("job").last()


def standing_in(engagement: Engagement, user: User) -> Standing:
    if owner_roles := user.roles_in(engagement.owner_id):
        return _standing(owner_roles, set(), None, has_interest=False)
    return _standing(
        owner_roles,
        user.roles_in(engagement.body_id),
        engagement.members.filter(user=user).first(),
        has_interest=interests_in(engagement).filter(user=user).exists(),
    )


def standings_in(engagements: Sequence[Engagement], user: User) -> dict[Engagement, Standing]:
    """For lists: the queries do not grow with the engagements."""
    if not engagements:
        return {}
    roles = {pk: user.roles_in(pk) for pk in set(organisation_ids_of(user))}
    places = TeamMember.objects.filter(engagement__in=engagements, user=user)
    memberships = {member.engagement_id: member for member in places}
    interests = set(Interest.objects.filter(user=user, ended_on=None).values_list("body", "owner"))
    return {
        each: _standing(
            roles.get(each.owner_id, set()),
            roles.get(each.body_id, set()),
            memberships.get(each.pk),
            has_interest=(each.body_id, each.owner_id) in interests,
        )
        for each in engagements
    }


def _standing(
    owner_roles: set[str],
    body_roles: set[str],
    membership: TeamMember | None,
    *,
    has_interest: bool,
) -> Standing:
    # Nobody is on both sides: someone who joins the owner loses the body's side.
    if owner_roles:
        return Standing(frozenset(owner_roles), for_owner=True, membership=None)
    barred = {Role.VERIFIER, Role.REVIEWER, Role.DECIDER} if has_interest else set()
    return Standing(frozenset(body_roles - barred), False, membership, has_interest)


def body_for(user: User, body_id: int) -> Organisation:
    return get_object_or_404(organisations_of(user), pk=body_id, kind=Organisation.Kind.BODY)


def clients_of(body_id: int) -> QuerySet[Organisation]:
    return Organisation.objects.filter(
        pk__in=Engagement.objects.filter(body=body_id).values("owner")
    )


def interests_in(engagement: Engagement) -> QuerySet[Interest]:
    return Interest.objects.filter(
        body=engagement.body_id, owner=engagement.owner_id, ended_on=None
    )


def body_people(engagement: Engagement, role: Role) -> QuerySet[User]:
    on_owner_side = members_of(engagement.owner_id).values("pk")
    people = members_of(engagement.body_id, role).exclude(pk__in=on_owner_side)
    return people.exclude(pk__in=interests_in(engagement).values("user"))


def independent_people(engagement: Engagement, role: Role) -> QuerySet[User]:
    return body_people(engagement, role).exclude(pk__in=engagement.members.values("user_id"))


def team_of(engagement: Engagement) -> QuerySet[TeamMember]:
    return engagement.members.filter(has_left=False).select_related("user")


def competences(body_id: int) -> dict[int, Competence]:
    return {record.user_id: record for record in Competence.objects.filter(body_id=body_id)}


def lack_of_competence(engagement: Engagement, person: User) -> str:
    """Why the person's competence does not cover this engagement today, or "" if it does."""
    record = Competence.objects.filter(body=engagement.body_id, user=person).first()
    if record is None:
        return _("%(name)s has no competence on record.") % {"name": person}
    if engagement.statement.about["kind"] not in record.scopes:
        return _("The competence of %(name)s does not cover this kind of project.") % {
            "name": person
        }
    if not record.is_valid:
        return _("The competence of %(name)s is not valid today.") % {"name": person}
    return ""


def required_kinds(body: Organisation) -> list[Document.Kind]:
    return [Document.Kind.PLAN, *(Document.Kind(row.kind) for row in body.required_documents.all())]


def paper(model: type[P], engagement: Engagement) -> P:
    """The engagement's paper of this kind, blank and unsaved if nobody has begun it."""
    saved = model._default_manager.filter(engagement=engagement).first()
    return saved or model(engagement=engagement)


def planned_sites(engagement: Engagement) -> list[dict[str, Any]]:
    chosen = paper(SitePlan, engagement).site_ids
    return [site for site in engagement.statement.about["sites"] if site["id"] in chosen]


def contract_limits(engagement: Engagement) -> dict[str, date]:
    contract = Contract.objects.filter(engagement=engagement).first()
    limits = contract.limits if contract else {}
    return {step: date.fromisoformat(day) for step, day in limits.items()}


def standing_review(engagement: Engagement) -> Review | None:
    """The review on which a decision may rest: the last, if it passed this very version."""
    last = engagement.reviews.select_related("send_back").last()
    if last is None or last.statement_id != engagement.statement_id or last.was_sent_back:
        return None
    return last if last.outcome == Review.Outcome.FORWARDED else None


def received_statements(engagement: Engagement) -> QuerySet[Statement]:
    return Statement.objects.filter(pk__in=engagement.versions.values("statement_id"))


def findings_visible(engagement: Engagement, standing: Standing) -> QuerySet[Finding]:
    findings = engagement.findings.all()
    return findings if standing.for_body else findings.exclude(state=Finding.State.DRAFT)


def attachments_visible(engagement: Engagement, standing: Standing) -> QuerySet[Attachment]:
    attachments = engagement.attachments.all()
    if standing.for_body:
        return attachments
    return attachments.exclude(purpose=Attachment.Purpose.SITE)


def require_body_side(standing: Standing) -> None:
    if standing.for_owner:
        raise PermissionDenied(_("These are the verification body's working papers."))


def engagement_for_body(user: User, engagement_id: int) -> tuple[Engagement, Standing]:
    engagement, standing = engagement_for(user, engagement_id)
    require_body_side(standing)
    return engagement, standing


def evidence_for(user: User, engagement_id: int, sha256: str) -> StoredFile:
    engagement, standing = engagement_for(user, engagement_id)
    if not (
        received_statements(engagement).filter(files__file=sha256).exists()
        or attachments_visible(engagement, standing).filter(file=sha256).exists()
    ):
        raise Http404
    return StoredFile.objects.get(pk=sha256)


def rival_claims_visible(user: User, engagement: Engagement) -> dict[Any, list[Engagement]]:
    """By row and topic. Another claim is named only where this body was given its version."""
    named: dict[Any, list[Engagement]] = {}
    visible = engagements_visible_to(user)
    for own, other in rivals(engagement.statement):
        place = named.setdefault((own.activity, topic_of(own)), [])
        place += [
            e for e in visible.filter(statement=other.period.statements.last()) if e not in place
        ]
    return named


def project_managed_by(user: User, project_id: int) -> Project:
    project = project_for(user, project_id)
    require_role(user, project.owner_id, Role.OWNER_MANAGER)
    return project


def period_managed_by(user: User, period_id: int) -> Period:
    period = period_for(user, period_id)
    require_role(user, period.project.owner_id, Role.OWNER_MANAGER)
    return period


def listed_names(engagement: Engagement) -> Names:
    """For the audit trail: the sites and checklist items that rows name by their keys."""
    about = engagement.statement.about
    return {
        "site_ids": {site["id"]: site["name"] for site in about["sites"]},
        "item_key": {item.key: words(item.name) for item in items_of(about["kind"])},
    }
