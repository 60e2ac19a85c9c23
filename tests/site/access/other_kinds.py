"""The pages of an oil field and of a power plant, found by following their links.

The table's world has only ships, whose forms, results and checklist differ from these.
"""

from collections import Counter, deque
from urllib.parse import parse_qsl, urljoin, urlsplit

from django.urls import resolve, reverse

from accounting.services import start_revision, submit
from occs_web.demo.examples import create_from_example
from occs_web.demo.plans import adopt_plan
from occs_web.demo.walk import Walk
from tests.site.access.pages import fetch
from tests.site.records import issue_unrendered
from verification.models import SigningCertificate

KINDS = ("oilfield", "power")
OWNER, LEADER = "owner's manager", "team leader"
# Each value of these gives another page, and not the same page on another record.
_TELLING = ("kind", "code", "item_key", "field", "view")
# Of these routes more than one page is taken, since each shows its own kind of row.
_MOST = {"activity_edit": 8, "result_figure": 15, "statement_figure": 3, "check_answer": 3}
_DOWNLOADS = ("workbook", "_pdf", "_word", "_file", "_print", "statement_report")


def pages_of(world, kind, language):
    cast = world.cast
    # The table's certificate has no key, and would bar the decision.
    SigningCertificate.objects.all().delete()
    period = create_from_example(cast, "虚构项目", kind, f"{kind}.yaml")
    project = reverse("project", args=[period.project_id])
    own = {"project_id": period.project_id, "period_id": period.pk}

    def crawl(person, *starts):
        return _crawl(world, person, language, starts, own)

    yield fetch(
        world, "project_create", OWNER, f"{reverse('project_create')}?kind={kind}", language
    )
    yield fetch(world, "plan_draft", OWNER, reverse("plan_draft", args=[period.pk]), language)
    adopt_plan(cast, period)
    submit(actor=cast.owner, period_id=period.pk)
    walk = Walk(cast, period)
    own["engagement_id"] = walk.engagement.pk
    engagement = reverse("engagement", args=[walk.engagement.pk])
    contract = reverse("step", args=[walk.engagement.pk, "contract"])
    yield fetch(world, "step", "body's manager", contract, language)
    walk.to("report")
    start_revision(actor=cast.owner, period_id=period.pk)
    yield from crawl(OWNER, project)
    yield from crawl(LEADER, engagement)

    for step, person in (("review", "reviewer"), ("decision", "decider")):
        walk.to(step)
        yield fetch(
            world, "step", person, reverse("step", args=[walk.engagement.pk, step]), language
        )
    token = issue_unrendered(walk).decision.token
    for route, person, url in (
        ("engagement", OWNER, engagement),
        ("period_verification", OWNER, reverse("period_verification", args=[period.pk])),
        ("public_report", "nobody", reverse("public_report", args=[token])),
        ("side_by_side", OWNER, reverse("side_by_side")),
        ("engagements", LEADER, reverse("engagements")),
    ):
        yield fetch(world, route, person, url, language)


def _crawl(world, person, language, starts, own):
    """Stays on the pages that name one of the `own` records."""
    waiting, met, taken = deque(starts), set(starts), Counter()
    while waiting:
        parts = urlsplit(url := waiting.popleft())
        match = resolve(parts.path)
        named = [match.kwargs[name] == pk for name, pk in own.items() if name in match.kwargs]
        if not (named and all(named)) or match.url_name.endswith(_DOWNLOADS):
            continue
        given = match.kwargs | dict(parse_qsl(parts.query))
        taken[key := (match.url_name, *(given.get(name) for name in _TELLING))] += 1
        if taken[key] > _MOST.get(match.url_name, 1):
            continue
        if (page := fetch(world, match.url_name, person, url, language)).html:
            yield page
            for href in page.tree.xpath("//main//a/@href"):
                link = urljoin(url, href).partition("#")[0]
                if link.startswith("/") and link not in met:
                    met.add(link)
                    waiting.append(link)
