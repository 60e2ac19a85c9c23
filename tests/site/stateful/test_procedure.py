"""Random actions by random people never lead to a report that breaks a rule.

Each run tries every action once, in an order of its own. After each, somebody tries to rush a
report out as things stand, which is then undone. OCCS_STATEFUL_RUNS makes the search longer.
"""

import os
from contextlib import ExitStack

from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from core.models import Role
from occs_web.demo.walk import Walk
from tests.site.calendar import Calendar
from tests.site.small_project import small_project, submitted_year
from tests.site.stateful.actions import ACTIONS
from tests.site.stateful.world import World, undone
from tests.site.test_observations import observe
from verification.services import body, commission

RUNS = int(os.environ.get("OCCS_STATEFUL_RUNS", "2"))
CAST = ["owner", "manager", "lead", "verifier", "reviewer", "decider"]


class Procedure(RuleBasedStateMachine):
    def __init__(self, world):
        super().__init__()
        self.world, self.changes = world, ExitStack()
        self.start_again()

    @initialize(actions=st.permutations(ACTIONS))
    def shuffle(self, actions):
        self.actions = list(actions)

    @rule(
        name=st.sampled_from(["all-rounder", *CAST, "clerk", "rival"]),
        then=st.sampled_from(["undo", "mend", "mend", "leave it", "go on"]),
    )
    def somebody_acts(self, name, then):
        """Anybody tries first, and if that is refused, whoever would usually do it."""
        world, action = self.world, self.actions.pop(0)
        self.actions.append(action)
        if world.take(action, world.people[name]) or world.take(action, world.usual(action.roles)):
            with undone():
                world.hurry(world.people[name])
            world.reload()
        if then == "undo" or not world.engagement.is_open:
            self.start_again()
        elif then != "leave it":
            world.mend()
            if then == "go on":
                world.end_step()

    def start_again(self):
        self.changes.close()
        self.changes.enter_context(undone())
        self.world.pass_days(-self.world.days)
        self.world.reload()

    def teardown(self):
        self.changes.close()


def search(world, runs, steps):
    limits = settings(
        max_examples=runs,
        stateful_step_count=steps,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(1)(lambda: Procedure(world)), settings=limits)
    world.pass_days(-world.days)
    world.reload()


def test_no_issued_report_breaks_a_rule(cast, member, clerk, rivals, monkeypatch):
    people = {name: getattr(cast, name) for name in CAST}
    people |= {"clerk": clerk, "rival": rivals["body"]}
    people["all-rounder"] = member("all", cast.body, Role.VERIFIER, Role.REVIEWER, Role.DECIDER)
    body.record_competence(
        actor=cast.manager, body_id=cast.body.pk, user_id=people["all-rounder"].pk, description="有"
    )
    project, calendar = small_project(cast), Calendar(monkeypatch)
    last_year = observe(Walk(cast, submitted_year(cast, project, 2023)))
    commission.withdraw(**last_year.by(cast.owner), reason="留下一个观察项")
    world = World(Walk(cast, submitted_year(cast, project, 2024)), people, calendar)

    # A long search starts from every step. A short one from the last, where all rules apply.
    while world.engagement.step != "report":
        if RUNS > 2:
            search(world, RUNS, len(ACTIONS))
        if not world.end_step():
            world.mend()
    world.mend()
    search(world, RUNS, len(ACTIONS))
    print(world.seen)
    assert min(world.seen[kind] for kind in ("positive", "negative", "accepted", "refused")) >= 3
