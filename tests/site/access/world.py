"""One site with something behind every route, and a second owner and body beside it.

The period is open, after three versions. The second was verified (`issued_id`). The third is being
verified by the same body, and is at the report step (`engagement_id`). `others` holds the same
arguments for the other owner and the other body, as far as they have such records.
"""

import copy
import re
from dataclasses import dataclass, field, replace
from zlib import crc32

from django.apps import apps
from django.test import Client

from accounting.models import FactorNotice
from accounting.services import start_revision, submit
from core import files, services, tokens
from core.models import Job, Role
from factors.models import Confirmation, Edition
from factors.services import editions
from monitoring.meters.readings import to_microseconds
from monitoring.models import Period, PlanPrint
from monitoring.services import projects
from occs_web.demo.cast import Cast
from occs_web.demo.plans import plan_ship_project
from occs_web.demo.projects import create_period, made_up_file
from occs_web.demo.walk import Walk
from tests.site.access import people
from tests.site.helpers import PASSWORD, own_value
from tests.site.records import issue_unrendered, kept_records
from verification import selectors
from verification.models import CompetenceEvidence, Interest
from verification.services import (
    dossiers,
    findings,
    record_check,
    retention,
    samples,
    sites,
)
from verification.services.body import record_competence

# In the names of the other owner's and the other body's people and records.
OTHERS_MARK = "外人"
# In what the engaged body keeps from the owner.
BODYS_MARK = "仅限机构"


@dataclass
class World:
    cast: Cast
    period: Period
    issued: Walk
    walk: Walk
    other_walk: Walk
    users: dict
    arguments: dict
    others: dict
    # For each model, the keys of the other organisations' rows.
    others_rows: dict
    # Each person's browser, and the program that holds their token.
    clients: dict = field(default_factory=dict)
    programs: dict = field(default_factory=dict)

    def client_for(self, person, url):
        """At each route of the API, about half of the people call with a token."""
        route = re.sub(r"\d", "", url.partition("?")[0])
        has_token = url.startswith("/api/") and crc32(f"{person} {route}".encode()) % 7 < 4
        return self.programs[person] if has_token and person in self.users else self.clients[person]

    def arguments_of(self, part):
        return self.arguments | (part.arguments(self) if hasattr(part, "arguments") else {})

    def user(self, person):
        (name,) = person
        return self.users[name]


def build(seeded):
    cast, period = copy.deepcopy(seeded[0]), Period.objects.get(pk=seeded[1])
    submit(actor=cast.owner, period_id=period.pk)
    issued = Walk(cast, period)
    issued.to("findings").correct_and_close(issued.send_nonconformity())
    issue_unrendered(issued)
    arguments = kept_records(issued)

    start_revision(actor=cast.owner, period_id=period.pk)
    plan_ship_project(cast, period)
    submit(actor=cast.owner, period_id=period.pk, reason="采用监测计划")
    walk = Walk(cast, period).to("report")
    start_revision(actor=cast.owner, period_id=period.pk)

    before, other_walk = _keys(), _other_walk(cast)
    others_rows = {model: sorted(keys - before[model]) for model, keys in _keys().items()}
    users = _users(cast)
    users |= {"other owner": other_walk.cast.owner, "other body": other_walk.cast.manager}
    stand_in = files.store(b"Stands for every report: rendering takes seconds.")
    arguments |= _owners(cast, period, stand_in) | _factors(cast, period)
    arguments |= _bodys(walk, users, stand_in) | _issued(issued, stand_in)
    arguments["check_job_id"] = _check_job(cast)
    world = World(
        cast, period, issued, walk, other_walk, users, arguments, _others(other_walk), others_rows
    )
    for name in people.ANYONE:
        world.clients[name] = Client(raise_request_exception=False)
        if name in users:
            world.clients[name].force_login(users[name])
            secret = tokens.create_token(actor=None, user=users[name], name="走访", scope="write")
            tokens.note_use(tokens.token_of(secret))
            world.programs[name] = Client(
                raise_request_exception=False, headers={"Authorization": f"Bearer {secret}"}
            )
    return world


def _keys():
    return {each: set(each.objects.values_list("pk", flat=True)) for each in apps.get_models()}


def _member(cast, username, organisation, *roles, name=""):
    return services.create_member(
        actor=cast.site_admin,
        organisation_id=organisation.pk,
        roles=roles,
        username=username,
        name=name,
        password=PASSWORD,
    )


def _users(cast):
    return {
        "owner's manager": cast.owner,
        "clerk": _member(cast, "walking-clerk", cast.company, Role.CLERK),
        "viewer": _member(cast, "walking-viewer", cast.company, Role.VIEWER),
        "body's manager": cast.manager,
        "team leader": cast.lead,
        "team verifier": cast.verifier,
        "verifier not on the team": _member(cast, "off-team", cast.body, Role.VERIFIER),
        "reviewer": cast.reviewer,
        "decider": cast.decider,
        "factor admin": cast.factor_admin,
        "site admin": cast.site_admin,
    }


def _other_walk(cast):
    def organisation(kind, name):
        return services.create_organisation(actor=cast.site_admin, kind=kind, name=name)

    def member(username, of):
        return _member(cast, username, of, *of.possible_roles, name=f"{OTHERS_MARK}{username}")

    # A body's name is no secret: every owner chooses among them.
    company, body = organisation("owner", f"{OTHERS_MARK}航运"), organisation("body", "另一家机构")
    manager, verifier = member("other-body", body), member("other-verifier", body)
    other = replace(
        cast,
        company=company,
        body=body,
        owner=member("other-owner", company),
        manager=manager,
        lead=manager,
        verifier=verifier,
    )
    for person in (manager, verifier):
        record_competence(actor=manager, body_id=body.pk, user_id=person.pk, description="虚构")
    period = create_period(other, f"{OTHERS_MARK}项目", scale=0.5)
    acting = {"actor": other.owner, "project_id": period.project_id}
    projects.save_site(**acting, name=f"{OTHERS_MARK}码头", stage="transfer")
    own_value(other, "measured", 91, source=f"{OTHERS_MARK}实验室")
    submit(actor=other.owner, period_id=period.pk)
    walk = Walk(other, period).to("site_check")
    walk.send_nonconformity()
    start_revision(actor=other.owner, period_id=period.pk)
    return walk


def _others(walk):
    return {
        "project_id": walk.period.project_id,
        "period_id": walk.period.pk,
        "engagement_id": walk.engagement.pk,
        "body_id": walk.cast.body.pk,
        "organisation_id": walk.cast.company.pk,
    }


def _owners(cast, period, stand_in):
    project, statement = period.project, period.statements.last()
    PlanPrint.objects.update(pdf=stand_in, word=stand_in)
    for each in period.statements.all():
        each.reports.create(kind="removal", file=stand_in, word_file=stand_in)
    trace = statement.results.accounting.stored["trace"]
    meter, instrument = project.meters.get(), project.instruments.get()
    column, activity = meter.columns.get(), period.activities.first()
    noted = {"start": column.first_at, "reason": "x", "made_by": cast.owner}
    return {
        "organisation_id": cast.company.pk,
        "project_id": project.pk,
        "period_id": period.pk,
        "site_id": project.sites.first().pk,
        "activity_id": activity.pk,
        "document_id": period.documents.first().pk,
        "meter_id": meter.pk,
        "at": to_microseconds(column.first_at),
        "correction_id": column.corrections.create(**noted, end=column.first_at, value="18000").pk,
        "explanation_id": meter.explanations.create(**noted, end=column.last_at, cause="idle").pk,
        "file_id": project.meter_files.get().pk,
        "kind": "heat",
        "plan_number": 2,
        "plan_key": 3,
        "field": "amount",
        "pending_id": period.ledger_imports.create(
            file=stand_in, kind="stock", grids=[["", [["名称", "环节"], ["储罐", "封存"]]]]
        ).pk,
        "survey_id": period.surveys.first().pk,
        "row_id": period.carried_rows.create(
            name="上期", kind="heat", stage="capture", values={}, details=activity.details
        ).pk,
        "instrument_id": instrument.pk,
        "calibration_id": instrument.calibrations.get().pk,
        "cross_check_id": activity.cross_checks.create(
            against="invoice", amount=2950, unit="MWh"
        ).pk,
        "version": statement.version,
        "method": "csice-060",
        "node": next(key for key, node in trace.items() if "files" in (node["origin"] or {})),
        "number": 0,
        "check_key": statement.results.checks[0]["key"],
        "job_id": statement.rendering.job_id,
    }


def _factors(cast, period):
    edition, admin = Edition.objects.get(table="haulage"), cast.factor_admin
    editions.confirm(actor=admin, edition_id=edition.pk, keys=["barge"], original=made_up_file("x"))
    draft = editions.save_draft(
        actor=admin,
        table="haulage",
        name="未发布",
        rows=edition.rows,
        source="虚构",
        valid_from=period.start,
    )
    editions.request_effect(actor=admin, edition_id=draft.pk)
    job = Job.objects.filter(kind="factor_effect").latest("pk")
    notice = FactorNotice.objects.create(
        period=period, edition=edition, is_withdrawal=False, job=job, before={}, after={}
    )
    return {
        "table": "haulage",
        "key": "barge",
        "form": "xlsx",
        "edition_id": edition.pk,
        "draft_edition_id": draft.pk,
        "factor_job_id": job.pk,
        "confirmation_id": Confirmation.objects.get().pk,
        "value_id": own_value(cast, "measured", 90).pk,
        "notice_id": notice.pk,
    }


def _bodys(walk, users, stand_in):
    cast, engagement, leading = walk.cast, walk.engagement, walk.by(walk.cast.lead)
    sent = walk.send_nonconformity()
    unsent = findings.draft_finding(
        **leading,
        kind="observation",
        subject="statement",
        description=BODYS_MARK,
        due_on=walk.today,
    )
    sites.record_consent(**walk.by(cast.owner), is_given=True)
    sites.record_visit(
        **leading,
        site_id=selectors.planned_sites(engagement)[0]["id"],
        visited_on=walk.today,
        evidence=BODYS_MARK,
        uploads=[made_up_file(BODYS_MARK)],
    )
    samples.add_record(**leading, key="row:码头用电")
    contract, photo = (engagement.attachments.get(purpose=each) for each in ("contract", "site"))
    copies = [dossiers.request_dossier(**walk.by(each)) for each in (cast.lead, cast.owner)]
    engagement.dossiers.update(file=stand_in)
    draft = engagement.drafts.create(
        statement=engagement.statement, job=copies[0].job, file=stand_in, word_file=stand_in
    )
    return {
        "body_id": cast.body.pk,
        "user_id": cast.lead.pk,
        "engagement_id": engagement.pk,
        "attachment_id": contract.pk,
        "sha256": contract.file_id,
        "photo_id": photo.pk,
        "photo_sha256": photo.file_id,
        "draft_id": draft.pk,
        "finding_id": sent.pk,
        "unsent_finding_id": unsent.pk,
        "misstatement_id": engagement.misstatements.create(
            number=1,
            tonnes=1,
            found_in=engagement.statement,
            judged_on=engagement.statement,
            recorded_by=cast.lead,
        ).pk,
        "pause_id": engagement.pauses.create(cause="other", first_day=walk.today).pk,
        "interest_id": Interest.objects.create(
            body=cast.body, user=cast.manager, owner=cast.company, recorded_by=cast.manager
        ).pk,
        "competence_file_id": CompetenceEvidence.objects.first().pk,
        "code": "contract",
        "item_key": "table-1",
        "record_id": engagement.sampled_records.first().pk,
        "interview_id": engagement.interviews.create(held_on=walk.today, recorded_by=cast.lead).pk,
        "dossier_id": copies[0].pk,
        "owners_dossier_id": copies[1].pk,
        "bodys_job_id": copies[0].job_id,
        "today": walk.today,
    }


def _issued(walk, stand_in):
    hold = retention.place_bodys_hold(**walk.by(walk.cast.manager), reason="争议")
    return {
        "issued_id": walk.engagement.pk,
        "report_token": walk.engagement.decision.token,
        "bodys_hold_id": hold.pk,
    }


def _check_job(cast):
    record_check.request_check(actor=cast.site_admin)
    return Job.objects.get(kind="check_records").pk
