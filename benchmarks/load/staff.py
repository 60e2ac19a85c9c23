"""The made-up organisations and accounts, the same on both sites, and who has which ship."""

from typing import NamedTuple

from core import services
from core.models import Organisation, Role, User
from verification.services.body import record_competence

_OWNER = {"manager": Role.OWNER_MANAGER, "clerk-1": Role.CLERK, "viewer": Role.VIEWER}
_FLEET = _OWNER | {"deputy": Role.OWNER_MANAGER} | {f"clerk-{n}": Role.CLERK for n in range(2, 6)}
_BODY = {
    "manager": Role.BODY_MANAGER,
    **{f"{job}-{team}": Role.VERIFIER for job in ("lead", "verifier") for team in (1, 2)},
    "reviewer": Role.REVIEWER,
    "decider": Role.DECIDER,
}
ORGANISATIONS = {
    "fleet": _FLEET,
    **{f"owner{number}": _OWNER for number in (1, 2, 3, 4)},
    "body1": _BODY,
    "body2": _BODY,
}


class Berth(NamedTuple):
    owner: str
    body: str
    team: int
    # Of the last year's verification.
    stage: str

    def counterparts(self) -> dict[str, str]:
        """The user name here of each account that worked on the model ship."""
        return {
            "owner": f"{self.owner}-manager",
            "body-manager": f"{self.body}-manager",
            **{job: f"{self.body}-{job}-{self.team}" for job in ("lead", "verifier")},
            **{job: f"{self.body}-{job}" for job in ("reviewer", "decider")},
        }


# Every ten ships repeat this.
BERTHS = (
    Berth("fleet", "body1", 1, "findings"),
    Berth("fleet", "body1", 2, "site_check"),
    Berth("fleet", "body1", 1, "review"),
    Berth("fleet", "body2", 1, "report"),
    Berth("fleet", "body1", 2, "issued"),
    Berth("fleet", "body1", 1, "issued"),
    Berth("owner1", "body1", 2, "decision"),
    Berth("owner2", "body1", 1, "contract"),
    Berth("owner3", "body2", 2, "issued"),
    Berth("owner4", "body2", 1, "issued"),
)


def name_of(key: str) -> str:
    return f"{key}（虚构）"


def create() -> None:
    """No account has a password until a run gives it one."""
    admin = services.create_administrator(username="site-admin", password=None)
    _account(admin, "factor-admin", is_factor_admin=True)
    for key, jobs in ORGANISATIONS.items():
        kind = Organisation.Kind.BODY if jobs is _BODY else Organisation.Kind.OWNER
        organisation = services.create_organisation(
            actor=admin, kind=kind, name=name_of(key), address="虚构地址", is_demo=True
        )
        people = {job: _account(admin, f"{key}-{job}") for job in jobs}
        for job, role in jobs.items():
            person = people[job]
            services.set_roles(
                actor=admin, organisation_id=organisation.pk, user=person, roles=[role]
            )
            if role in (Role.VERIFIER, Role.REVIEWER):
                record_competence(
                    actor=people["manager"],
                    body_id=organisation.pk,
                    user_id=person.pk,
                    description="虚构的能力记录。",
                )


def _account(admin: User, username: str, **more: bool) -> User:
    return services.create_account(
        actor=admin,
        username=username,
        name=name_of(username),
        password=None,
        **more,
    )
