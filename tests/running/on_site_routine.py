"""The engagement on which test_on_a_phone.py works."""

from accounting.services import submit
from occs_web.demo.cast import create_cast
from occs_web.demo.projects import create_period
from occs_web.demo.walk import Walk
from tests.running.person import PASSWORD
from tests.site.checklist_support import conclude, entry
from verification.services import sites


def script():
    cast = create_cast(PASSWORD)
    period = create_period(cast, "现场项目")
    submit(actor=cast.owner, period_id=period.pk)
    walk = Walk(cast, period).to("site_check")
    sites.record_consent(**walk.by(cast.owner), is_given=True)
    yield walk.engagement.url("on_site")
    yield entry(walk, "table-1").row.notes
    conclude(walk, "table-1", notes="组长所见", conclusion="")
    yield "the leader has written"
    yield " ".join(map(str, entry(walk, "table-1").row.edited.values()))
    yield entry(walk, "table-3").row.notes
