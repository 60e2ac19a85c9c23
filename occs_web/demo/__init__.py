"""Made-up projects at several stages of verification, built through the ordinary services."""

from collections.abc import Callable
from itertools import count

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounting.services import submit
from core.models import Organisation, User
from core.services import change_own_password
from factors.services.shipped import load_shipped_factors
from occs_web.demo import follow_up, plans, records
from occs_web.demo.cast import ACCOUNTS, create_cast
from occs_web.demo.checks import make_slips
from occs_web.demo.examples import create_from_example
from occs_web.demo.fieldwork import work_on_site
from occs_web.demo.projects import create_period
from occs_web.demo.walk import Walk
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
    cast = create_cast(password)
    records.load_certificate(cast)

    made = count(1)

    def named(name: str) -> str:
        tell(f"  {next(made):2}/{PROJECTS} {name}")
        return name

    def commissioned(name: str, scale: float, *, has_slips: bool = False) -> Walk:
        period = create_period(cast, named(name), scale, readings_a_day=1 if has_slips else 96)
        if has_slips:
            make_slips(cast, period)
        submit(actor=cast.owner, period_id=period.pk)
        return Walk(cast, period)

    def sampled(name: str, scale: float) -> Walk:
        walk = commissioned(name, scale).to(StepCode.FINDINGS)
        work_on_site(walk)
        return walk

    drafted = create_period(cast, named("演示甲：集装箱船捕集封存"), 1.0, readings_a_day=96)
    plans.replace_an_instrument(cast, drafted)
    plans.plan_ship_project(cast, drafted)
    commissioned("演示乙：散货船捕集封存", 0.6)
    work_on_site(commissioned("演示丙：油轮捕集封存", 1.4).to(StepCode.SITE_CHECK))
    commissioned("演示丁：滚装船捕集封存", 0.5, has_slips=True).to(
        StepCode.FINDINGS
    ).send_nonconformity()
    reviewed = follow_up.recompute_and_misstate(sampled("演示戊：客滚船捕集封存", 0.8))
    follow_up.published_long_ago(reviewed, 96, days_lost=9)
    late = sampled("演示己：化学品船捕集封存", 0.7).to(StepCode.DECISION)
    follow_up.published_long_ago(late, 104)
    issued = sampled("演示庚：远洋集装箱船捕集封存", 1.2)
    follow_up.published_long_ago(issued, 62, includes_report=True)
    issued.correct_and_close(issued.send_nonconformity())
    issued.to(StepCode.DECISION).decide()
    records.issue_and_register(issued)

    create_from_example(cast, named("演示辛：按批次追踪的船舶项目"), "ship", "ship-batches.yaml")
    for name, kind in (("演示壬：驱油封存", "oilfield"), ("演示癸：燃煤电厂 CCUS", "power")):
        period = create_from_example(cast, named(name), kind, f"{kind}.yaml")
        if kind == "power":
            plans.adopt_plan(cast, period)
        submit(actor=cast.owner, period_id=period.pk)
        plans.renew_certificates(cast, period)
    follow_up.two_years(cast, named("演示子：连续两年核查的试验船"))
