"""Every message exists in both languages: gettext's, the calculator's, and the frameworks'."""

import ast
import re
from functools import cache
from string import Formatter

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth import password_validation
from django.core import validators
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import translation
from django.utils.functional import Promise
from rest_framework import exceptions, serializers

from accounting.checks.models import CheckAnswer
from accounting.engine.warnings import WARNINGS
from core.quantities.units import parse_unit, unit_to_type
from core.text import Text
from monitoring.plans.standard_lists import standard_plan
from monitoring.plans.wording import plan_facts, plan_value
from monitoring.records import KINDS
from scripts import translations
from tests.languages import HAN, english_in
from tests.support import ROOT

catalogue = cache(translations.current_catalogue)
# Their callers give each language its own values.
FILLED_DIFFERENTLY = {"{label}（{key}）", "自{stage}环节接收", "交至{stage}环节"}


def test_every_message_is_translated_and_compiled():
    assert len(catalogue()) > 700
    assert translations.untranslated(catalogue()) == []
    assert translations.compiled(catalogue()) == translations.MO.read_bytes()


def test_a_message_inside_an_f_string_is_found(tmp_path, monkeypatch):
    (tmp_path / "core").mkdir()
    (tmp_path / "core/page.py").write_text("""title = f"{name} · {_('Planted')}"\n""")
    monkeypatch.setattr(translations, "ROOT", tmp_path)
    assert translations.untranslated(translations.current_catalogue()) == ["Planted"]


def test_translations_keep_their_placeholders():
    for message in catalogue():
        places = [sorted(re.findall(r"%\(\w+\)\w", text)) for text in (message.id, message.string)]
        assert places[0] == places[1]


def test_the_catalogue_keeps_the_languages_apart():
    pairs = [(each.string, each.id) for each in catalogue() if each.id]
    assert [pair for pair in pairs if _is_mixed(*pair)] == []


def test_the_calculators_pairs_are_whole():
    pairs = _text_pairs()
    assert len(pairs) > 1000
    assert {zh for zh, en in pairs if _places(zh) != _places(en)} <= FILLED_DIFFERENTLY
    assert [pair for pair in pairs if _is_mixed(*pair)] == []


def test_no_plural_is_left_to_the_reader():
    english = [en for _zh, en in _text_pairs()] + [each.id for each in catalogue()]
    assert [each for each in english if re.search(r"[a-z]\(e?s\)", each)] == []


def test_a_word_agrees_with_its_number():
    said = Text("{n} 行：{name}", "{n} {n:row is|rows are} in {name}")
    assert said.format(n=1, name="{n:a|b}") == Text("1 行：{n:a|b}", "1 row is in {n:a|b}")
    assert [said.format(n=n, name="x").en for n in (0, 11, "1,001")] == [
        f"{n} rows are in x" for n in (0, 11, "1,001")
    ]


def test_a_unit_in_an_english_message_can_be_typed_back():
    symbols = {unit for kind in KINDS.values() for field in kind.fields for unit in field.units}
    assert "GJ/万Nm3" in symbols
    for symbol in symbols:
        assert not HAN.search(english := unit_to_type(symbol).en)
        assert parse_unit(english) == parse_unit(symbol)


def test_an_answer_to_any_check_is_named_in_english():
    """Only its Chinese name is stored, so no two checks may share one."""
    with translation.override("en"):
        for label in WARNINGS.values():
            assert str(CheckAnswer(subject=f"{label.zh} · 甲 · 乙")) == f"{label.en} · 甲 · 乙"


def test_the_standards_starting_plans_have_their_english():
    for kind in ("ship", "oilfield", "power"):
        facts = [text for _place, text in plan_facts(standard_plan(kind))]
        assert len(facts) > 50
        assert [each.en for each in facts if re.search(r"[\u3000-\uffff]", each.en)] == []
    typed = {"procedure": "进口流量计", "clause": "本厂规程表 3"}
    assert {key: plan_value(key, words).en for key, words in typed.items()} == typed


def test_the_frameworks_refuse_in_chinese():
    classes = [
        each
        for module in (forms, auth_forms, validators, models, serializers, exceptions)
        for each in vars(module).values()
        if isinstance(each, type)
    ]
    found = [value for each in classes for value in _messages_of(each)]
    assert len(found) > 100
    with translation.override("zh-hans"):
        said = {str(each) for each in found if isinstance(each, Promise)}
        said |= set(password_validation.password_validators_help_texts())
        try:
            password_validation.validate_password("123456")
        except ValidationError as refusal:
            said |= set(refusal.messages)
    assert [each for each in said if each and not HAN.search(each)] == []


def _messages_of(cls):
    for name in ("default_error_messages", "error_messages", "messages"):
        if isinstance(table := getattr(cls, name, None), dict):
            yield from table.values()
    yield from (getattr(cls, name, None) for name in ("message", "default_detail"))


def _is_mixed(chinese, english):
    """A Chinese message may quote a key or a command, but is no English sentence."""
    is_untranslated = english_in(chinese) and not HAN.search(chinese)
    return bool(is_untranslated or HAN.search(english) or bool(chinese) != bool(english))


def _places(pattern):
    try:
        parts = Formatter().parse(pattern)
        return {(name, form) for _text, name, form, _how in parts if name and "|" not in form}
    except ValueError:
        return set()


@cache
def _text_pairs():
    return list(_found_pairs())


def _found_pairs():
    for package in translations.PACKAGES:
        for path in (ROOT / package).rglob("*.py"):
            source = path.read_text()
            for node in ast.walk(ast.parse(source)) if "Text(" in source else ():
                match node:
                    case ast.Call(ast.Name("Text"), [ast.Constant(zh), ast.Constant(en)]):
                        yield zh, en
