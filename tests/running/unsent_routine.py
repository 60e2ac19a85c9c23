"""The pages on which test_unsent_forms.py types."""

from django.contrib.sessions.models import Session
from django.urls import reverse

from accounting.services import start_revision, submit
from core.models import User
from occs_web.demo.cast import create_cast
from occs_web.demo.projects import create_period
from occs_web.demo.walk import Walk
from tests.running.person import PASSWORD
from tests.site.checklist_support import entry
from verification.models import Attachment
from verification.services import sites


def script():
    cast = create_cast(PASSWORD)
    period = create_period(cast, "合同项目", readings_a_day=1)
    submit(actor=cast.owner, period_id=period.pk)
    walk = Walk(cast, period)
    yield walk.engagement.url("step", "contract")
    Session.objects.all().delete()
    yield "signed out"
    contract = Attachment.objects.get(purpose=Attachment.Purpose.CONTRACT)
    yield f"{contract} {contract.file.size}"
    yield reverse("account_create")
    yield str(User.objects.filter(username="newcomer").exists())
    sites.record_consent(**walk.to("site_check").by(cast.owner), is_given=True)
    yield walk.engagement.url("on_site")
    yield entry(walk, "table-1").row.notes
    start_revision(actor=cast.owner, period_id=period.pk)
    yield reverse("activity_create", args=[period.pk, "fuel"])
    yield period.activities.get(name="应急发电机").values["amount"]
