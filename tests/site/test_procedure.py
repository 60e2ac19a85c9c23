"""Each condition of chapter 5, as the server enforces it."""

from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from accounting.services import start_revision, submit
from core.models import Role
from monitoring.services import ledger, projects
from occs_web.demo.projects import made_up_file
from occs_web.demo.walk import PLAN
from tests.site.helpers import form_data, refused, set_roles
from verification import procedure, selectors
from verification.models import (
    DocumentReview,
    Plan,
    ReportText,
    SitePlan,
    StepCode,
)
from verification.services import body, commission, sites, team, work


def end(walk, step):
    work.end_step(**walk.by(walk.cast.lead), step=step)


def test_commission_needs_a_submitted_statement(cast, period):
    with refused("请先提交"):
        commission.commission(actor=cast.owner, period_id=period.pk, body=cast.body)


def test_commission_needs_the_monitoring_plan(cast, period):
    plan = period.documents.get(kind="plan")
    ledger.remove_document(actor=cast.owner, period_id=period.pk, document_id=plan.pk)
    submit(actor=cast.owner, period_id=period.pk)
    with refused("监测计划"):
        commission.commission(actor=cast.owner, period_id=period.pk, body=cast.body)


def test_commission_needs_the_bodys_own_list(cast, period, statement):
    body.set_required_documents(actor=cast.manager, body_id=cast.body.pk, kinds=["geology"])
    with refused("地质评估文件"):
        commission.commission(actor=cast.owner, period_id=period.pk, body=cast.body)


def test_nobody_is_on_both_sides(cast, period, statement):
    set_roles(cast, cast.lead, cast.company, Role.VIEWER)
    with refused("同时属于"):
        commission.commission(actor=cast.owner, period_id=period.pk, body=cast.body)


def test_a_verifier_who_joins_the_owner_loses_the_bodys_side(walk, cast):
    walk.to(StepCode.DOCUMENT_REVIEW).do(StepCode.DOCUMENT_REVIEW)
    set_roles(cast, cast.verifier, cast.company, Role.VIEWER)
    with refused("核查组", PermissionDenied):
        work.save_paper(**walk.by(cast.verifier), model=DocumentReview, values={"focus": "x"})
    with refused("已不能担任"):
        end(walk, StepCode.DOCUMENT_REVIEW)


def test_a_period_has_one_live_engagement(walk, cast, period):
    with refused("已在核查中"):
        commission.commission(actor=cast.owner, period_id=period.pk, body=cast.body)
    commission.decline(**walk.by(cast.manager), reason="含陆上碳源")
    assert commission.commission(actor=cast.owner, period_id=period.pk, body=cast.body).is_open


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"follows_methodology": False}, "各项都须确认"),
        ({"from_ships_alone": False}, "各项都须确认"),
        ({"limits": {}}, "时限"),
    ],
)
def test_contract_conditions(walk, cast, change, words):
    today = timezone.localdate()
    terms = {
        "follows_methodology": True,
        "from_ships_alone": True,
        "signed_on": today,
        "document": made_up_file("合同"),
        "limits": {step.code: today for step in procedure.TIMED_STEPS},
    }
    with refused(words):
        commission.contract(**walk.by(cast.manager), **terms | change)


def test_the_owner_is_told_why_a_body_declined(walk, cast, signed_in):
    with refused("理由"):
        commission.decline(**walk.by(cast.manager), reason=" ")
    commission.decline(**walk.by(cast.manager), reason="含陆上碳源")
    assert "含陆上碳源" in signed_in(cast.owner).get(walk.engagement.get_absolute_url()).text


def test_a_team_of_one_is_refused(walk, cast, signed_in):
    walk.to(StepCode.PLAN)
    for verifiers in ([], [cast.lead]):
        with refused("至少还需要一名核查员"):
            team.appoint(**walk.by(cast.manager), leader=cast.lead, verifiers=verifiers)
    page = signed_in(cast.manager).post(walk.engagement.url("appoint"), {"leader": cast.lead.pk})
    assert "至少还需要一名核查员" in page.text
    work.save_paper(**walk.by(cast.manager), model=Plan, values=PLAN)
    with refused("至少还需要一名核查员"):
        work.end_step(**walk.by(cast.manager), step=StepCode.PLAN)


def test_each_member_needs_competence_and_a_declaration(walk, cast, member):
    newcomer = member("newcomer", cast.body, Role.VERIFIER)
    walk.to(StepCode.PLAN).do(StepCode.PLAN)
    team.appoint(**walk.by(cast.manager), leader=cast.lead, verifiers=[newcomer])
    with refused("newcomer尚未登记能力"):
        end(walk, StepCode.PLAN)
    body.record_competence(
        actor=cast.manager, body_id=cast.body.pk, user_id=newcomer.pk, description="已培训"
    )
    with refused("newcomer尚未作出无利益关系声明"):
        end(walk, StepCode.PLAN)
    team.declare_no_interest(**walk.by(newcomer))
    end(walk, StepCode.PLAN)


def test_only_the_bodys_verifiers_join_a_team(walk, cast, rivals):
    walk.to(StepCode.PLAN)
    for outsider in (cast.decider, rivals["body"]):
        with refused("不能担任"):
            team.appoint(**walk.by(cast.manager), leader=cast.lead, verifiers=[outsider])


def test_leader_and_member_can_change_places(walk, cast):
    walk.to(StepCode.SITE_PLAN)
    team.appoint(**walk.by(cast.manager), leader=cast.verifier, verifiers=[cast.lead])
    assert [m.user for m in selectors.team_of(walk.engagement)] == [cast.verifier, cast.lead]


@pytest.mark.parametrize(
    ("model", "field"),
    [(model, field) for model in (Plan, DocumentReview, ReportText) for field in model.NEEDED],
)
def test_a_step_does_not_end_with_a_blank_field(walk, cast, model, field):
    walk.to(model.STEP).do(model.STEP)
    work.save_paper(**walk.by(cast.lead), model=model, values={field: ""})
    with refused(f"填写：{model._meta.get_field(field).verbose_name}"):
        end(walk, model.STEP)


@pytest.mark.parametrize(
    ("model", "key"), [(DocumentReview, "calibration"), (ReportText, "method")]
)
def test_every_point_needs_a_conclusion_with_its_grounds(walk, cast, model, key):
    walk.to(model.STEP).do(model.STEP)
    with refused("依据"):
        work.save_paper(**walk.by(cast.lead), model=model, values={}, items={key: {"notes": ""}})
    work.save_paper(**walk.by(cast.lead), model=model, values={}, items={key: {"conclusion": ""}})
    with refused("给出结论"):
        end(walk, model.STEP)


def test_no_site_check_before_the_document_review_has_ended(walk, cast, signed_in):
    walk.to(StepCode.DOCUMENT_REVIEW).do(StepCode.DOCUMENT_REVIEW)
    site_id = walk.engagement.statement.about["sites"][0]["id"]
    visit = {"visited_on": timezone.localdate(), "evidence": "已查阅"}
    with refused("仍处于“文件评审”"):
        sites.record_visit(**walk.by(cast.lead), site_id=site_id, **visit)
    with refused("仍处于“文件评审”"):
        end(walk, StepCode.SITE_CHECK)
    page = signed_in(cast.lead).post(walk.engagement.url("visit", site_id), visit)
    assert "仍处于“文件评审”" in page.text
    assert not walk.engagement.visits.exists()


def test_only_the_leader_ends_a_step_and_only_once(walk, cast):
    walk.to(StepCode.SITE_CHECK).do(StepCode.SITE_CHECK)
    with refused("核查组长", PermissionDenied):
        work.end_step(**walk.by(cast.verifier), step=StepCode.SITE_CHECK)
    end(walk, StepCode.SITE_CHECK)
    with refused("已经结束"):
        end(walk, StepCode.SITE_CHECK)


def test_steps_with_a_form_cannot_be_skipped_by_the_end_button(walk, cast):
    for step, actor in (
        (StepCode.CONTRACT, cast.manager),
        (StepCode.REVIEW, cast.reviewer),
        (StepCode.DECISION, cast.decider),
    ):
        walk.to(step)
        with refused("须通过其表单"):
            work.end_step(**walk.by(actor), step=step)


def test_up_to_five_sites_are_all_visited(walk, cast):
    walk.to(StepCode.SITE_PLAN).do(StepCode.SITE_PLAN)
    planned = selectors.paper(SitePlan, walk.engagement).site_ids
    sites.save_site_plan(**walk.by(cast.lead), site_ids=planned[:-1])
    with refused("演示注入平台"):
        end(walk, StepCode.SITE_PLAN)


def add_sites(walk, count):
    acting = {"actor": walk.cast.owner, "period_id": walk.period.pk}
    for number in range(count):
        projects.save_site(
            actor=walk.cast.owner,
            project_id=walk.period.project_id,
            name=f"码头{number}",
            stage="transfer",
        )
    start_revision(**acting)
    submit(**acting, reason="补充现场")
    walk.engagement.refresh_from_db()


def test_more_than_five_sites_need_a_sample_of_five(walk, cast):
    add_sites(walk, 5)
    walk.to(StepCode.SITE_PLAN).do(StepCode.SITE_PLAN)
    every = selectors.paper(SitePlan, walk.engagement).site_ids
    sites.save_site_plan(**walk.by(cast.lead), site_ids=every[:4])
    with refused("不得少于 5 个"):
        end(walk, StepCode.SITE_PLAN)
    sites.save_site_plan(**walk.by(cast.lead), site_ids=every[:5])
    end(walk, StepCode.SITE_PLAN)


def test_a_drawn_sample_cannot_be_drawn_again_or_trimmed(walk, cast):
    add_sites(walk, 5)
    walk.to(StepCode.SITE_PLAN)
    sites.draw_sites(**walk.by(cast.lead))
    drawn = selectors.paper(SitePlan, walk.engagement).site_ids
    assert len(drawn) == 5
    with refused("只能抽样一次"):
        sites.draw_sites(**walk.by(cast.lead))
    with refused("不能取消"):
        sites.save_site_plan(**walk.by(cast.lead), site_ids=drawn[1:])


def test_a_site_that_a_new_version_adds_must_be_visited_too(walk):
    walk.to(StepCode.REPORT)
    add_sites(walk, 1)
    walk.do(StepCode.REPORT)
    with refused("码头0"):
        end(walk, StepCode.REPORT)


def test_each_planned_site_needs_its_visit(walk):
    walk.to(StepCode.SITE_CHECK)
    with refused("记录走访：演示轮"):
        end(walk, StepCode.SITE_CHECK)


def test_photos_need_consent_and_visits_a_possible_date(walk, cast):
    walk.to(StepCode.SITE_CHECK)
    today = timezone.localdate()
    visit = {
        **walk.by(cast.verifier),
        "site_id": selectors.planned_sites(walk.engagement)[0]["id"],
        "evidence": "铭牌",
    }
    with refused("不能晚于今天"):
        sites.record_visit(**visit, visited_on=today + timedelta(days=1))
    with refused("业主同意"):
        sites.record_visit(**visit, visited_on=today, uploads=[made_up_file("照片")])
    with refused("业主负责人", PermissionDenied):
        sites.record_consent(**walk.by(cast.lead), is_given=True)
    sites.record_consent(**walk.by(cast.owner), is_given=True)
    sites.record_visit(**visit, visited_on=today, uploads=[made_up_file("照片")])
    assert walk.engagement.visits.get().attachments.count() == 1


@pytest.mark.parametrize("side", ["owner", "manager"])
def test_either_side_may_withdraw_and_the_records_stay(walk, cast, side):
    walk.to(StepCode.FINDINGS)
    commission.withdraw(**walk.by(getattr(cast, side)), reason="合同解除")
    assert walk.engagement.visits.count() == 3
    with refused("已经结束"):
        end(walk, StepCode.FINDINGS)


def test_two_people_on_one_paper_keep_each_others_text(walk, cast, signed_in):
    url = walk.to(StepCode.DOCUMENT_REVIEW).engagement.url("step", "document_review")
    lead, verifier = signed_in(cast.lead), signed_in(cast.verifier)
    untouched = form_data(lead.get(url).context["form"])
    lead.post(url, untouched | {"focus": "流量计"})
    verifier.post(url, untouched | {"design-notes": "一致", "design-conclusion": "conforms"})
    assert selectors.paper(DocumentReview, walk.engagement).focus == "流量计"
    assert walk.engagement.checklist.get().conclusion == "conforms"


def test_a_refused_step_keeps_the_text_and_links_to_what_is_missing(walk, cast, signed_in):
    url = walk.to(StepCode.DOCUMENT_REVIEW).engagement.url("step", "document_review")
    page = signed_in(cast.lead).post(url, {"focus": "流量计", "finish": ""}, follow=True)
    assert f'href="{url}#id_design-notes"' in page.text
    assert selectors.paper(DocumentReview, walk.engagement).focus == "流量计"
