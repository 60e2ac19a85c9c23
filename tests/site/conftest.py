import copy

import pytest
from django.test import Client
from django.utils import translation

from accounting.services import submit
from core import services
from core.models import Role
from factors.services.shipped import load_shipped_factors
from monitoring.models import Period
from occs_web.demo.cast import create_cast
from occs_web.demo.projects import create_period
from occs_web.demo.walk import Walk
from tests.site.helpers import PASSWORD, run_jobs
from tests.site.metering import Desk


@pytest.fixture(scope="session")
def seeded(django_db_setup, django_db_blocker):
    """Built once; each test's own writes are rolled back."""
    with django_db_blocker.unblock():
        load_shipped_factors()
        cast = create_cast(PASSWORD)
        return cast, create_period(cast, "测试项目").pk


@pytest.fixture(autouse=True)
def in_chinese(seeded, db):
    # A request leaves its language active in the thread.
    with translation.override("zh-hans"):
        yield


@pytest.fixture
def cast(seeded):
    return copy.deepcopy(seeded[0])


@pytest.fixture
def period(seeded):
    return Period.objects.get(pk=seeded[1])


@pytest.fixture
def statement(cast, period):
    return submit(actor=cast.owner, period_id=period.pk)


@pytest.fixture
def walk(cast, period, statement):
    return Walk(cast, period)


@pytest.fixture
def issued(walk):
    walk.to("findings").correct_and_close(walk.send_nonconformity())
    walk.to("decision").decide()
    run_jobs("issue_report")
    walk.engagement.refresh_from_db()
    return walk


@pytest.fixture
def member(cast):
    def create(username, organisation, *roles):
        return services.create_member(
            actor=cast.site_admin,
            organisation_id=organisation.pk,
            roles=roles,
            username=username,
            password=PASSWORD,
        )

    return create


@pytest.fixture
def rivals(cast, member):
    """Somebody with every role in another owner, and somebody with every role in another body."""
    people = {}
    for kind in ("owner", "body"):
        other = services.create_organisation(actor=cast.site_admin, kind=kind, name=f"另一家{kind}")
        people[kind] = member(f"rival-{kind}", other, *other.possible_roles)
    return people


@pytest.fixture
def clerk(cast, member):
    return member("clerk", cast.company, Role.CLERK)


@pytest.fixture
def signed_in():
    def client_of(user):
        client = Client()
        client.force_login(user)
        return client

    return client_of


@pytest.fixture
def desk(cast, period, signed_in):
    return Desk(signed_in(cast.owner), cast.owner, period)
