"""The made-up organisations and their accounts, which are named by role."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.core.files.base import ContentFile
from django.utils import timezone

from core import services
from core.models import Organisation, Role, User
from verification.services.body import record_competence

ACCOUNTS = {
    "owner": "演示业主负责人",
    "body-manager": "演示机构负责人",
    "lead": "演示核查组长",
    "verifier": "演示核查员",
    "reviewer": "演示复核人",
    "decider": "演示决定人",
    "factor-admin": "演示因子管理员",
    "site-admin": "演示系统管理员",
}


@dataclass(frozen=True)
class Cast:
    company: Organisation
    body: Organisation
    site_admin: User
    factor_admin: User
    owner: User
    manager: User
    lead: User
    verifier: User
    reviewer: User
    decider: User


def create_cast(password: str) -> Cast:
    admin = services.create_administrator(
        username="site-admin", name=ACCOUNTS["site-admin"], password=password
    )

    def with_password(user: User) -> User:
        # They share one password, and hashing it takes half a second each time.
        user.password = admin.password
        user.save(update_fields=["password"])
        return user

    def organisation(kind: str, name: str) -> Organisation:
        return services.create_organisation(
            actor=admin, kind=kind, name=name, address="虚构地址", is_demo=True
        )

    def member(username: str, of: Organisation, role: Role) -> User:
        user = services.create_member(
            actor=admin,
            organisation_id=of.pk,
            roles=[role],
            username=username,
            name=ACCOUNTS[username],
            password=None,
        )
        return with_password(user)

    company = organisation(Organisation.Kind.OWNER, "演示航运能源集团（虚构）")
    body = organisation(Organisation.Kind.BODY, "演示核查中心（虚构）")
    cast = Cast(
        company=company,
        body=body,
        site_admin=admin,
        factor_admin=with_password(
            services.create_account(
                actor=admin,
                username="factor-admin",
                name=ACCOUNTS["factor-admin"],
                password=None,
                is_factor_admin=True,
            )
        ),
        owner=member("owner", company, Role.OWNER_MANAGER),
        manager=member("body-manager", body, Role.BODY_MANAGER),
        lead=member("lead", body, Role.VERIFIER),
        verifier=member("verifier", body, Role.VERIFIER),
        reviewer=member("reviewer", body, Role.REVIEWER),
        decider=member("decider", body, Role.DECIDER),
    )
    record_competences(cast, timezone.localdate() + timedelta(days=700))
    return cast


def record_competences(cast: Cast, valid_until: date) -> None:
    training = f"{timezone.localdate().year} 年培训证书"
    for person, description in (
        (cast.lead, "熟悉碳捕集与封存工艺及其核算方法（虚构）。"),
        (cast.verifier, "熟悉船舶轮机、能源计量和仪表校准（虚构）。"),
        (cast.reviewer, "熟悉地质封存监测和温室气体核查程序（虚构）。"),
    ):
        words = f"{person} {training}：虚构的演示文件。"
        record_competence(
            actor=cast.manager,
            body_id=cast.body.pk,
            user_id=person.pk,
            description=description,
            valid_until=valid_until,
            uploads=[ContentFile(words.encode(), name="培训证书（虚构）.txt")],
        )
