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
    pairs = list(_text_pairs())
    assert len(pairs) > 1000
    assert {zh for zh, en in pairs if _places(zh) != _places(en)} <= FILLED_DIFFERENTLY
    assert [pair for pair in pairs if _is_mixed(*pair)] == []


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
        return {(name, form) for _text, name, form, _how in Formatter().parse(pattern) if name}
    except ValueError:
        return set()


def _text_pairs():
    for package in translations.PACKAGES:
        for path in (ROOT / package).rglob("*.py"):
            source = path.read_text()
            for node in ast.walk(ast.parse(source)) if "Text(" in source else ():
                match node:
                    case ast.Call(ast.Name("Text"), [ast.Constant(zh), ast.Constant(en)]):
                        yield zh, en
