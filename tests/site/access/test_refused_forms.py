"""Every form that is refused keeps what was typed, and says why where it can be seen and heard."""

from contextlib import ExitStack, closing, contextmanager
from itertools import chain
from unittest.mock import patch

import pytest
from django.core.exceptions import ValidationError
from django.forms import BaseForm

from tests.site.access import typed_forms
from tests.site.access.later_pages import later_pages
from tests.site.access.pages import every_page, fetch
from tests.site.access.wording import out_of_place

REASON = "1999"
STALE = "打开本页之后"
# Where views call their services: `form_page`, and the few that do without it.
SERVICES = (
    "core.views.pages.despite_deadlock",
    "core.services.invitations.invite",
    "core.services.second_factor.renew_recovery_codes",
    "core.services.second_factor.set_up",
    "core.services.sign_in.with_code",
    "core.services.sign_in.with_password",
    "core.tokens.create_token",
    "monitoring.services.ledger_imports.propose",
    "verification.services.checklist.save_item",
    "verification.services.samples.save_tracing",
)
# The view reads these before it calls its service.
READABLE = {
    "ledger_import": {
        "upload": [],
        "pasted": ["名称\t环节\t用电量（MWh）\n泵\t封存\t1"],
        "kind": ["electricity"],
    }
}


@contextmanager
def validating(then):
    """`then` gets each bound form after its own validation."""
    full_clean = BaseForm.full_clean

    def wrapped(form):
        full_clean(form)
        if form.is_bound:
            then(form)

    with patch.object(BaseForm, "full_clean", wrapped):
        yield


def refuse_every_field(form):
    for name in [None, *form.fields]:
        form.add_error(name, f"{REASON}-{form.add_prefix(name) if name else ''}-")


@pytest.fixture
def forms(world, places, pytestconfig):
    """Each page that is typed into, with its form. `--all` adds those that take long to reach."""
    pages = every_page(world, [each for each in places if each.row.post])
    later = later_pages(world) if pytestconfig.getoption("--all") else (each for each in ())
    with closing(later):
        yield ((page, form) for page in chain(pages, later) for form in typed_forms.forms_on(page))


def announced(page):
    return " ".join(page.tree.xpath("//*[@role='alert']//text()"))


def not_beside_its_field(page):
    """Each control must be marked, and described by its own error, which stands next to it."""
    for form in typed_forms.forms_on(page):
        for control in typed_forms.controls(form):
            if control.get("type") == "hidden" or not control.get("id"):
                continue
            described = " ".join(control.xpath("ancestor-or-self::*/@aria-describedby")).split()
            near = control.xpath("ancestor::*[self::td or contains(@class, 'field')][1]//*[@id]")
            said = [each.text_content() for each in near if each.get("id") in described]
            is_marked = control.get("aria-invalid") == "true"
            if not (is_marked and f"{REASON}-{control.name}-" in "".join(said)):
                yield control.name


def faults_after(world, page, form, data, reason):
    again = fetch(world, page.route, page.person, page.url, page.language, data)
    if again.status != 200:
        return again, [f"got {again.status}"]
    faults = [f"lost {names}" for names in [typed_forms.lost(form, data, again)] if names]
    return again, faults + ["not announced"] * (reason not in announced(again))


def test_refused_by_validation_and_as_stale(world, forms, pytestconfig):
    faults, met, guarded = [], set(), 0

    def refuse(bound):
        met.add(type(bound))
        refuse_every_field(bound)

    for page, form in forms:
        data = typed_forms.filled_in(form)
        if is_guarded := "opened_on" in data:
            data["opened_on"], guarded = ["earlier"], guarded + 1
        with validating(refuse):
            again, found = faults_after(world, page, form, data, f"{REASON}--")
        if names := set(not_beside_its_field(again)):
            found.append(f"no error beside {sorted(names)}")
        if is_guarded and STALE not in announced(again):
            found.append("not refused as stale")
        faults += [f"{page}: {fault}" for fault in found]
    if pytestconfig.getoption("--all"):
        faults += [f"never met: {each}" for each in our_forms() - met]
    assert not faults, "\n".join(faults)
    assert guarded > 15 and len(met) > 50


def our_forms():
    """Those of the pages from which no other is derived."""

    def below(form):
        derived = [
            each
            for each in form.__subclasses__()
            if ".api." not in each.__module__ and not each.__module__.startswith("tests")
        ]
        return {last for each in derived for last in below(each)} or {form}

    return {each for each in below(BaseForm) if not each.__module__.startswith("django")}


@pytest.mark.long
def test_refused_by_a_service(world, forms):
    faults = []
    for page, form in forms:
        data = typed_forms.filled_in(form) | READABLE.get(page.route, {})
        with validating(lambda bound: bound.errors.clear()), ExitStack() as refusing:
            for service in SERVICES:
                refusing.enter_context(patch(service, side_effect=ValidationError(REASON)))
            _again, found = faults_after(world, page, form, data, REASON)
        faults += [f"{page}: {fault}" for fault in found]
    assert not faults, "\n".join(faults)


@pytest.mark.long
@pytest.mark.parametrize("language", ["zh-hans", "en"])
def test_real_refusals_are_in_the_readers_language(world, forms, language):
    faults = []
    for page, form in forms:
        for data in (typed_forms.emptied(form), typed_forms.filled_in(form)):
            again = fetch(world, page.route, page.person, page.url, language, data)
            if again.status != 302:
                faults += [f"{page}: {each}" for each in out_of_place(again)]
                faults += [f"{page}: got {again.status}"] * (again.status != 200)
    assert not faults, "\n".join(faults)
