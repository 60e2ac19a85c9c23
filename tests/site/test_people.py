"""Competence by scope and date, and declared interests."""

from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.urls import reverse

from core.waiting import everything_waiting_for
from occs_web.demo.projects import made_up_file
from tests.site.helpers import refused
from verification.models import Interest
from verification.services import body, interests, team, work


def record(cast, person, **fields):
    body.record_competence(
        actor=cast.manager, body_id=cast.body.pk, user_id=person.pk, description="有", **fields
    )


def declare(cast, person, **changes):
    declaration = {"actor": person, "owner": cast.company, "nature": "持有股份"}
    return interests.declare_interest(
        body_id=cast.body.pk, user_id=person.pk, **declaration | changes
    )


def test_competence_must_cover_the_kind_of_project_and_the_day(walk, cast):
    day = timedelta(days=1)
    walk.to("plan").do("plan")
    for fields, words in (
        ({"scopes": ["power"]}, "不涵盖"),
        ({"valid_until": walk.today - day}, "有效期"),
        ({"valid_from": walk.today + day}, "有效期"),
    ):
        record(cast, cast.verifier, **fields)
        with refused(words):
            work.end_step(**walk.by(cast.lead), step="plan")
    record(cast, cast.verifier, scopes=["ship"], valid_from=walk.today, valid_until=walk.today)
    assert [
        item.subject for item in everything_waiting_for(cast.manager) if "续" in item.action
    ] == [str(cast.verifier)]
    record(cast, cast.reviewer, scopes=["oilfield"])
    walk.to("review")
    with refused("不涵盖"):
        walk.review()


def test_evidence_is_kept_for_the_body_alone(cast, signed_in):
    manager, where = signed_in(cast.manager), [cast.body.pk, cast.decider.pk]
    typed = {"description": "有", "scopes": ["ship"], "uploads": made_up_file("证书")}
    manager.post(reverse("competence", args=where), typed)
    evidence = manager.get(reverse("person", args=where)).context["competence"].evidence.get()
    url = reverse("competence_file", args=[cast.body.pk, evidence.pk])
    assert "证书" in manager.get(url).getvalue().decode()
    assert signed_in(cast.owner).get(url).status_code == 404


def test_an_interest_keeps_a_person_off_the_team_until_the_manager_ends_it(walk, cast):
    appointment = {**walk.to("plan").by(cast.manager), "leader": cast.lead}
    with refused("", PermissionDenied):
        declare(cast, cast.verifier, actor=cast.lead)
    interest = declare(cast, cast.verifier)
    with refused("不能"):
        team.appoint(**appointment, verifiers=[cast.verifier])
    ending = {"body_id": cast.body.pk, "interest_id": interest.pk, "reason": "已出售"}
    with refused("", PermissionDenied):
        interests.end_interest(actor=cast.verifier, **ending)
    interests.end_interest(actor=cast.manager, **ending)
    team.appoint(**appointment, verifiers=[cast.verifier])
    assert Interest.objects.get().ended_on == walk.today


def test_an_interest_declared_late_undoes_what_rested_on_that_person(walk, cast):
    walk.to("decision")
    declare(cast, cast.decider)
    with refused("利益关系", PermissionDenied):
        walk.decide()
    declare(cast, cast.reviewer)
    assert walk.to("review").engagement.step == "review"
    with refused("利益关系", PermissionDenied):
        walk.review()
    declare(cast, cast.verifier)
    with refused("已不能担任"):
        work.end_step(**walk.by(cast.lead), step="report")
