"""Getting meter files in through the pages, as the tests of imports and readings do."""

from django.core.files.base import ContentFile
from django.urls import reverse

from accounting.drafts import Candidate
from monitoring.services import ledger
from tests.site.helpers import form_data, run_jobs

JANUARY = "时间,电表(kWh),备用\n2025/1/1,1000,1\n2025/1/16,1400,x?\n2025/2/1,2000,3\n"
FEBRUARY = "时间,电表(kWh),备用\n2025/2/1,2000,1\n2025/3/1,2500,2\n"
POWER = {"0-use": "on", "0-meter": "EM", "0-reading": "totaliser", "0-unit": "kWh"}


class Desk:
    def __init__(self, client, user, period):
        self.client, self.user, self.period = client, user, period
        self.meters = period.project.meters

    def url(self, name, *arguments):
        return reverse(name, args=[self.period.pk, *arguments])

    def get(self, url):
        return self.client.get(url)

    def post(self, url, fields):
        page = self.client.post(url, fields)
        run_jobs("inspect_meter_file", "import_columns")
        return self.client.get(page.url) if page.status_code == 302 else page

    def upload(self, content, name="电表.csv"):
        data = content.encode("gbk") if isinstance(content, str) else content
        return self.post(self.url("meters"), {"uploads": ContentFile(data, name)}).wsgi_request.path

    def fill(self, url, fields):
        return self.post(url, form_data(self.get(url).context["form"]) | fields)

    def kwh(self):
        if not self.period.activities.filter(name="电").exists():
            ledger.save_activity(
                actor=self.user,
                period_id=self.period.pk,
                name="电",
                kind="electricity",
                stage="storage",
                values={"amount": {"meter": "EM"}},
            )
        lines = Candidate(self.period).results.removal.stored["lines"]
        amount = next(line["amount"] for line in lines if line["activity"] == "电")
        return round(amount["value"] * {"MWh": 1000, "kWh": 1}[amount["unit"]], 6)


def hourly(day, minute=0, value=1):
    rows = [f"2025-01-{day:02} {hour}:{minute:02},{value}" for hour in range(24)]
    return "\n".join(["时间,用电(kWh)", *rows])


AMOUNT = POWER | {"0-reading": "amount"}


def offered(desk):
    return [each.meter_file for each in desk.get(desk.url("meters")).context["proposals"]]
