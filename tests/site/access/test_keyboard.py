"""The main pages in Chromium: what axe finds, and what the keyboard can do."""

import pytest

from tests.site.access import other_kinds, typed_forms
from tests.site.access.pages import every_page, fetch
from tests.site.access.shown import DESKTOP, PHONE, screen

OWNER = "owner's manager"
MAIN = {
    "login": "nobody",
    "ledger": OWNER,
    "checklist_item": "team leader",
    "factor_table": "factor admin",
    "administration": "site admin",
}
# Each stop that Tab reaches, with whether a ring is drawn around it.
FOCUSED = """() => {
  const element = document.activeElement;
  const { outlineStyle, outlineWidth } = getComputedStyle(element);
  const { width } = element.getBoundingClientRect();
  const isSeen = outlineStyle !== "none" && parseFloat(outlineWidth) >= 2 && width > 1;
  return element === document.body ? null : [element.outerHTML.slice(0, 200), isSeen];
}"""


@pytest.fixture
def opened(world, places):
    """Fetches a route's page. It is for before the browser starts, which bars the database."""

    def page(route, person, data=None):
        url = next(each.url for each in places if each.row.route == route)
        return fetch(world, route, person, url, data=data)

    return page


def serious_faults(pages):
    faults = []
    with screen() as shown:
        for page in pages:
            shown.show(page)
            for size in (DESKTOP, PHONE):
                shown.resize(size)
                faults += [f"{page}, {size['width']} px: {each}" for each in shown.serious_faults()]
    return faults


def test_axe_finds_no_serious_fault_on_the_main_pages(opened):
    pages = [opened(route, person) for route, person in MAIN.items()]
    assert {each.status for each in pages} == {200}
    assert serious_faults(pages) == []


@pytest.mark.long
def test_axe_finds_no_serious_fault_on_the_pages_of_daily_work(world, places):
    routes = {
        *("home", "notices", "projects", "project", "activity_edit", "meters", "meter"),
        *("meter_file", "result", "result_figure", "checks", "versions", "plan", "engagements"),
        *("board", "step", "checklist", "finding", "materiality", "factors", "edition", "members"),
        *("engagement", "public_report", "guide"),
    }
    pages = list(every_page(world, [each for each in places if each.row.route in routes]))
    assert {each.route for each in pages} == routes
    assert serious_faults(pages) == []


@pytest.mark.long
@pytest.mark.parametrize(("kind", "language"), [("oilfield", "en"), ("power", "zh-hans")])
def test_axe_finds_no_serious_fault_on_other_kinds_of_project(world, places, kind, language):
    pages = other_kinds.pages_of(world, kind, language)
    # One page of a route stands for all, but a result's views and the steps have little in common.
    own = ("result", "step")
    chosen = {each.url if each.route in own else each.route: each for each in pages}
    assert len(chosen) > 40
    assert serious_faults(chosen.values()) == []


@pytest.mark.long
def test_axe_finds_no_serious_fault_on_the_error_pages(error_pages):
    assert serious_faults(error_pages("zh-hans")) == []


def test_the_keyboard_does_all_that_the_mouse_does(opened):
    meters, row = opened("meters", OWNER), opened("activity_create", OWNER)
    (form,) = typed_forms.forms_on(row)
    folded = form.xpath(".//details[not(@open)]//input[@type='number']")[0]
    refused = opened("activity_create", OWNER, dict(form.form_values()) | {folded.name: "-1"})
    asking, wide = opened("tokens", OWNER), opened("meter_file", OWNER)
    with screen() as shown:
        tab, press = shown.tab, shown.tab.keyboard.press

        def tab_to(selector):
            for _stop in range(60):
                press("Tab")
                assert (stop := tab.evaluate(FOCUSED)), f"Tab never reaches {selector}"
                assert stop[1], f"No ring around {stop[0]}"
                if tab.locator(f"{selector}:focus").count():
                    return
            pytest.fail(f"Tab never reaches {selector}")

        shown.show(meters)
        shown.resize(PHONE)
        tab_to(".skip")
        press("Enter")
        press("Tab")
        assert tab.locator("main :focus").count() == 1
        tab_to("[data-drop] [type=file]")
        with tab.expect_file_chooser():
            press("Space")

        shown.show(wide)
        tab_to(".scroll[tabindex='0'][aria-label]")
        press("ArrowRight")
        tab.wait_for_function("() => document.activeElement.scrollLeft > 0")

        shown.show(row)
        tab_to(".masthead nav a[aria-current]")
        tab_to("details:not([open]) > summary")
        press("Enter")
        assert tab.locator("details[open] > summary:focus").count() == 1

        # A refusal takes the focus, and leads to its field even where that was folded away.
        shown.show(refused)
        tab.locator("[role=alert]:focus").wait_for()
        tab_to(f"[role=alert] a[href='#{folded.get('id')}']")
        press("Enter")
        tab.locator(f"[name='{folded.name}']:focus").wait_for()
        assert shown.serious_faults() == []

        asked = []
        tab.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
        shown.show(asking)
        tab_to("[data-confirm]")
        press("Enter")
        assert asked == ["confirm"]
        assert tab.locator("[data-confirm]:focus").count() == 1


def test_no_date_breaks_across_lines(opened):
    page = opened("engagement", "team leader")
    lines_of_each_date = """() => {
      const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), lines = [];
      while (walker.nextNode()) {
        for (const { index } of walker.currentNode.data.matchAll(/\\d{4}-\\d\\d-\\d\\d/g)) {
          const range = new Range();
          range.setStart(walker.currentNode, index);
          range.setEnd(walker.currentNode, index + 10);
          lines.push(range.getClientRects().length);
        }
      }
      return lines;
    }"""
    with screen() as shown:
        shown.show(page)
        for width in range(320, 440, 15):
            shown.resize({**PHONE, "width": width})
            assert max(shown.tab.evaluate(lines_of_each_date)) == 1, width
