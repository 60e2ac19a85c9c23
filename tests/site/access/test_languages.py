"""No page or refusal shows the other language, or an internal name."""

import re

import pytest

from tests.languages import HAN
from tests.site.access import other_kinds, people
from tests.site.access.pages import ask, every_page, fetch
from tests.site.access.visits import is_api
from tests.site.access.wording import out_of_place

LANGUAGES = ("zh-hans", "en")
# Made of what was stored in Chinese, and so the likeliest to show it.
STORED_WORDS = {
    "factors_trail",
    "project_trail",
    "engagement_trail",
    "statement",
    "notices",
    "home",
}


def assert_in_place(pages):
    faults = [f"{page}: {fault}" for page in pages for fault in out_of_place(page)]
    assert not faults, "\n".join(faults)


def test_chinese_pages(world, places, pytestconfig):
    pages = list(every_page(world, places, both_sides=pytestconfig.getoption("--all")))
    assert len(pages) > 150
    assert_in_place(pages)


def test_english_pages(world, places, pytestconfig):
    everything = pytestconfig.getoption("--all")
    chosen = [each for each in places if everything or each.row.route in STORED_WORDS]
    pages = list(every_page(world, chosen, "en"))
    assert {each.route for each in pages} >= STORED_WORDS
    assert_in_place(pages)


@pytest.mark.long
@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("kind", other_kinds.KINDS)
def test_the_pages_of_other_kinds_of_project(world, places, kind, language):
    pages = list(other_kinds.pages_of(world, kind, language))
    assert [str(each) for each in pages if each.status != 200] == []
    reached = {"activity_create", "result_figure", "plan_parameter", "checklist_item", "sample"}
    assert {each.route for each in pages} >= reached
    assert_in_place(pages)


@pytest.mark.parametrize("language", LANGUAGES)
def test_error_pages(error_pages, language):
    assert_in_place(error_pages(language))


@pytest.mark.long
@pytest.mark.parametrize("language", LANGUAGES)
def test_a_refused_role_is_told_why(world, places, language):
    shown = []
    for place in (each for each in places if not is_api(each.url)):
        for method, allowed in place.row.methods.items():
            data = {} if method == "post" else None
            if person := place.first_of(place.row.known_to - allowed - people.NOBODY):
                page = fetch(world, place.row.route, person, place.url, language, data)
                shown += [page] * (page.status == 403)
    assert len(shown) > 100
    assert [str(each) for each in shown if not each.tree.xpath("//main//p/text()")] == []
    assert_in_place(shown)


@pytest.mark.long
@pytest.mark.parametrize("language", LANGUAGES)
def test_the_apis_refusals(world, places, language):
    said = {}
    for place in (each for each in places if is_api(each.url)):
        for method, allowed in place.row.methods.items():
            refused = place.row.known_to - allowed
            for person in filter(None, (place.first_of(allowed), place.first_of(refused))):
                if method == "get" and person in allowed:
                    continue
                answer = ask(world, person, place.url, language, method).response
                if answer.status_code >= 400:
                    error = answer.json()["error"]
                    for each in error["faults"] or [error]:
                        said[each["message"]] = f"{method} {place.url}"
    assert len(said) > 30
    # What is quoted is the user's own.
    is_chinese = {text: bool(HAN.search(re.sub("“.*”", "", text))) for text in said}
    assert {text: said[text] for text in said if is_chinese[text] == (language == "en")} == {}
