"""Made-up projects at several stages of verification, built through the ordinary services."""

from collections.abc import Callable
from datetime import date, timedelta
from itertools import count

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from core.models import Organisation, User
from core.services import change_own_password
from factors.services.shipped import load_shipped_factors
from monitoring.models import Period
from occs_web.demo import follow_up, plans, records
from occs_web.demo.calibrations import keep_calibrated
from occs_web.demo.cast import ACCOUNTS, create_cast, record_competences
from occs_web.demo.checks import make_slips
from occs_web.demo.clock import Clock, shifted, working_day
from occs_web.demo.projects import YEAR
from occs_web.demo.story import Story
from occs_web.demo.years import Years
from verification.models import StepCode

PROJECTS = 11


@transaction.atomic
def load(password: str, tell: Callable[[str], object]) -> None:
    accounts = User.objects.filter(username__in=ACCOUNTS)
    if Organisation.objects.filter(is_demo=True).exists():
        for account in accounts:
            change_own_password(actor=account, password=password)
        return
    if taken := accounts.first():
        text = _("A real account is named %(name)s. Load the demo in another OCCS_DATA_DIR.")
        raise ValidationError(text % {"name": taken.username})

    tell("正在生成演示项目，仅首次需要 / Making the demo's projects, this once:")
    load_shipped_factors()
    made = count(1)

    def named(name: str) -> str:
        tell(f"  {next(made):2}/{PROJECTS} {name}")
        return name

    with shifted() as clock:
        _make_projects(password, clock, named)


def _make_projects(password: str, clock: Clock, named: Callable[[str], str]) -> None:
    """Each project's own days run forward, and so do those of the body's own records."""
    clock.move_to(working_day(date(YEAR - 2, 12, 15)))
    cast = create_cast(password)
    years = Years(cast, clock)
    records.load_certificate(cast, days=730)

    trial = years.first_trial(named("演示子：连续两年核查的试验船"))
    follow_up.carry_an_observation(Story(cast, trial, clock, working_day(date(YEAR, 3, 10))))

    renewed_on = working_day(date(YEAR, 10, 20))
    clock.move_to(renewed_on)
    record_competences(cast, clock.real_day + timedelta(days=700))
    records.load_certificate(cast, days=(clock.real_day - renewed_on).days + 3650)

    def published(period: Period, working_days_ago: int, **days: int) -> Story:
        return Story(cast, period, clock, working_day(clock.last_day, -working_days_ago), **days)

    drafted = years.ship(named("演示甲：集装箱船捕集封存"), 1.0)
    plans.replace_an_instrument(cast, drafted)
    plans.revise_plan(cast, drafted)

    published(years.ship(named("演示乙：散货船捕集封存"), 0.6), 2)

    on_site = published(years.ship(named("演示丙：油轮捕集封存"), 1.4), 22).to(StepCode.SITE_CHECK)
    on_site.visit_sites()
    on_site.trace_sample(2)

    slipped = years.ship(named("演示丁：滚装船捕集封存"), 0.5, readings_a_day=1)
    make_slips(cast, slipped)
    follow_up.await_answers(published(slipped, 25))

    # The ship came late, and the 100 days are nearly up.
    delayed = {"visits": 27, "site_check": 31, "sending": 35, "answer": 44, "closing": 48}
    ferry = years.ship(named("演示戊：客滚船捕集封存"), 0.8)
    follow_up.recompute_and_misstate(published(ferry, 64, **delayed, findings=50, report=62))

    # The team was slow, and they are over.
    tanker = years.ship(named("演示己：化学品船捕集封存"), 0.7)
    published(tanker, 73, report=67, review=71).to(StepCode.DECISION)

    follow_up.correct_and_issue(
        published(years.ship(named("演示庚：远洋集装箱船捕集封存"), 1.2), 50)
    )

    years.example(named("演示辛：按批次追踪的船舶项目"), "ship", "ship-batches.yaml")
    years.example(named("演示壬：驱油封存"), "oilfield", "oilfield.yaml")
    years.example(named("演示癸：燃煤电厂 CCUS"), "power", "power.yaml")

    second = published(years.second_trial(trial.project), 23)
    follow_up.about_the_trial(second).to(StepCode.FINDINGS)

    # Only the certificate of one instrument runs out soon.
    soon = {"EM-02": clock.real_day + timedelta(days=40)}
    clock.move_to(clock.last_day)
    for project in cast.company.projects.all():
        keep_calibrated(cast, project, clock.real_day + timedelta(days=300), soon)
