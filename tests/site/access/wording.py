"""What has no place on a page: the other language, and internal names."""

import re
from functools import cache

from django.conf import settings

from core.models import User
from monitoring.records import STAGES
from tests.languages import HAN, codes_in, english_in
from tests.support import ROOT

# Marked as another language, or typed as it stands.
_APART = "ancestor-or-self::*[self::script or self::code or self::pre or (@lang and parent::*)]"
_SHOWN = " | ".join(
    f"//{each}[not({_APART})]"
    for each in (
        "text()",
        "@title",
        "@alt",
        "@placeholder",
        "@aria-label",
        "@data-confirm",
        "@label",
    )
)
# What the world's people typed.
_TYPED_IN = (
    "occs_web/demo/*.py",
    "tests/site/access/world.py",
    "tests/site/access/later_pages.py",
    "tests/site/access/other_kinds.py",
    "tests/site/access/test_message_languages.py",
    "tests/site/access/typed_forms.py",
    "tests/site/access/table/*.py",
    "tests/site/conftest.py",
    "tests/site/helpers.py",
    "tests/site/records.py",
    "examples/oilfield.yaml",
    "examples/power.yaml",
)
_CUT_SHORT = re.compile(f"{HAN.pattern}…$")


@cache
def _users_chinese():
    sources = "".join(path.read_text() for each in _TYPED_IN for path in ROOT.glob(each))
    # 万 is typed in units, which an English page must spell in its own way.
    runs = set(HAN.findall(sources)) - {"万"}
    runs |= {f"演示{stage.zh}现场" for stage in STAGES.values()}
    return re.compile("|".join(sorted(runs, key=len, reverse=True)))


def out_of_place(page):
    names = set(User.objects.values_list("username", flat=True))
    usernames = re.compile("|".join(sorted(map(re.escape, names), key=len, reverse=True)))
    for text in dict.fromkeys(" ".join(each.split()) for each in page.tree.xpath(_SHOWN)):
        if text in dict(settings.LANGUAGES).values():
            continue
        if page.language == "en":
            runs = HAN.findall(_CUT_SHORT.sub("", text))
            foreign = [run for run in runs if _users_chinese().sub("", run)]
        else:
            foreign = english_in(usernames.sub("", text))
        if found := foreign + codes_in(text):
            yield f"{found[:5]} in “{text[:120]}”"
