"""The forms that the world shows only after something more has happened."""

from unittest.mock import patch

from django.test import override_settings
from django.urls import reverse

from accounting.services import submit
from core.models import User
from core.services import passwords
from factors.models import Edition
from factors.services import editions
from monitoring.models import MeterFile, Period
from occs_web.demo.projects import create_period, made_up_file
from occs_web.demo.walk import Walk
from tests.site.access import typed_forms
from tests.site.access.pages import fetch
from tests.site.access.visits import rolled_back
from tests.site.helpers import run_jobs
from verification.models import Finding
from verification.services import findings

OWNER = "owner's manager"


def later_pages(world):
    def page(person, route, *arguments, query=""):
        return fetch(world, route, person, reverse(route, args=arguments) + query)

    for scene in (_accounts, _period, _new_edition, _new_engagement, _last_steps):
        with rolled_back():
            yield from scene(world, page)


def _accounts(world, page):
    link = passwords.make_reset_link(actor=world.cast.site_admin, user_id=world.users["viewer"].pk)
    yield page("nobody", "password_reset", query=link[link.index("?") :])
    with override_settings(SENDS_MAIL=True):
        User.objects.filter(pk=world.cast.owner.pk).update(email="owner@example.org")
        yield page(OWNER, "notices")
        yield page("nobody", "password_forgotten")
    with patch.object(User, "has_second_factor", True):
        yield from (
            page(OWNER, each) for each in ("two_factor", "two_factor_off", "recovery_codes")
        )
    with patch("core.services.sign_in.awaiting_code", return_value=world.cast.owner):
        yield page("nobody", "login_code")


def _period(world, page):
    period, owner = world.period, world.clients[OWNER]
    period.carried_rows.all().delete()
    Period.objects.filter(pk=period.pk).update(remarks="有变")
    yield page(OWNER, "versions", period.pk)

    general = page(OWNER, "plan_general", period.pk)
    owner.post(general.url, typed_forms.filled_in(*typed_forms.forms_on(general)))
    owner.cookies.pop("messages", None)
    yield page(OWNER, "plan_draft", period.pk)

    rows = "名称\t环节\t用电量（MWh）\n捕集装置用电\t捕集\t1"
    sent = owner.post(
        reverse("ledger_import", args=[period.pk]), {"pasted": rows, "kind": "electricity"}
    )
    yield fetch(world, "ledger_preview", OWNER, sent.url)

    overlap = {"meter": "FT-101", "count": 1, "unit": "t", "rows": []}
    with patch.object(MeterFile, "overlaps_of_its_import", return_value=[overlap]):
        yield page(OWNER, "meter_overlap", period.pk, world.arguments["file_id"])


def _new_edition(world, page):
    old, admin = Edition.objects.get(pk=world.arguments["edition_id"]), world.cast.factor_admin
    draft = editions.save_draft(
        actor=admin, table=old.table, name=old.name, rows=old.typed_rows(), source="虚构"
    )
    Edition.objects.filter(pk=draft.pk).update(edited_by=world.cast.site_admin)
    editions.request_effect(actor=admin, edition_id=draft.pk)
    run_jobs("factor_effect")
    yield page("factor admin", "edition", draft.pk)


def _new_engagement(world, page):
    period = create_period(world.cast, "另一个项目", scale=0.3)
    submit(actor=world.cast.owner, period_id=period.pk)
    yield page(OWNER, "period_verification", period.pk)
    yield page("body's manager", "step", Walk(world.cast, period).engagement.pk, "contract")


def _last_steps(world, page):
    walk, cast = world.walk, world.cast
    sent = Finding.objects.get(pk=world.arguments["finding_id"])
    answer = {"cause": "漏计", "text": "已更正", "uploads": [made_up_file("记录")]}
    findings.answer_finding(**walk.by(cast.owner), finding_id=sent.pk, **answer)
    yield page("team leader", "finding", walk.engagement.pk, sent.pk)
    for step, person in (("review", "reviewer"), ("decision", "decider")):
        type(walk.engagement).objects.filter(pk=walk.engagement.pk).update(step=step)
        yield page(person, "step", walk.engagement.pk, step)
