"""Editions of the tables: reading them, and drafting one."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers

from core import files
from core.api import Body, Call, Routes, body_of, id_field
from core.api.shared import PersonSerializer, WordsSerializer
from core.models import User
from factors import review, selectors
from factors.api.tables import EXPORT_QUERY
from factors.api.values import FactorSerializer
from factors.export import exported
from factors.forms import DraftForm, ImportForm
from factors.library import TABLES
from factors.library.catalogue import slots
from factors.models import Confirmation, Edition
from factors.services import editions as services

routes = Routes("Factor editions", "factor-editions/")
ONE = "<int:edition_id>/"


class EditionSerializer(serializers.ModelSerializer):
    edited_by = PersonSerializer(allow_null=True)
    published_by = PersonSerializer(allow_null=True)

    class Meta:
        model = Edition
        fields = [
            *("id", "table", *DraftForm.Meta.fields, "status", "is_shipped"),
            *("edited_by", "published_by", "published_at", "end_reason"),
        ]


class FactorConfirmationSerializer(serializers.ModelSerializer):
    key = serializers.CharField(source="value.key")
    sha256 = serializers.CharField(source="file_id")
    confirmed_by = PersonSerializer()

    class Meta:
        model = Confirmation
        fields = ["id", "key", "name", "sha256", "confirmed_by", "confirmed_at"]


class EditionValue(Body):
    value = serializers.CharField(max_length=40, help_text="A decimal, with all its digits.")
    unit = serializers.CharField(
        max_length=30, required=False, allow_blank=True, help_text="By default the usual one."
    )


class FactorDifferenceSerializer(serializers.Serializer):
    key = serializers.CharField(source="slot.key")
    label = WordsSerializer(source="slot.label")
    before = FactorSerializer(allow_null=True, source="before.to_json")
    after = FactorSerializer(allow_null=True, source="after.to_json")
    change = serializers.FloatField(allow_null=True, help_text="As a share of the value before.")
    is_jump = serializers.BooleanField()
    fault = serializers.CharField()


class EditionComparisonSerializer(serializers.Serializer):
    earlier = serializers.IntegerField(source="earlier.pk", allow_null=True)
    differences = FactorDifferenceSerializer(many=True)


def _lock(user: User, edition_id: int) -> None:
    services.lock_tables(user)


def _values(about: str) -> serializers.Field:
    return serializers.DictField(child=EditionValue(), required=False, help_text=f"By key. {about}")


NewEdition = body_of(
    "NewEdition",
    DraftForm,
    table=serializers.ChoiceField(list(TABLES)),
    copy_of=id_field(required=False, help_text="An edition whose values it starts from."),
    values=_values("They are laid over the copied ones."),
)
EditionChange = body_of("Edition", DraftForm, values=_values("They replace all that it has."))


@routes.paged(
    "",
    EditionSerializer,
    filters={
        "table": serializers.ChoiceField(list(TABLES), required=False),
        "status": serializers.ChoiceField(Edition.Status.choices, required=False),
        "name": serializers.CharField(required=False),
    },
)
def factor_editions(call: Call) -> QuerySet[Edition]:
    """The editions. Only a factor administrator sees drafts."""
    every = selectors.editions_visible_to(call.user).defer("rows", "effect")
    return every.select_related("edited_by", "published_by")


@routes.post("", EditionSerializer, body=NewEdition, status=201)
def create_factor_edition(call: Call) -> Edition:
    """Draft an edition. Nothing is in force until it is published."""
    selectors.require_factor_admin(call.user)
    table, rows = call.data["table"], {}
    if "copy_of" in call.data:
        if not (copied := Edition.objects.filter(table=table, pk=call.data["copy_of"]).first()):
            raise ValidationError({"copy_of": _("The table has no such edition.")})
        rows = copied.typed_rows()
    return _save(call, table, rows | _rows(call, table), None)


@routes.post("import/", EditionSerializer, body=body_of("EditionImport", ImportForm), status=201)
def import_factor_edition(call: Call) -> Edition:
    """Draft an edition from a workbook or CSV file, laid out as an export is."""
    selectors.require_factor_admin(call.user)
    return services.import_draft(actor=call.user, **call.clean(ImportForm))


@routes.get(ONE, EditionSerializer)
def factor_edition(call: Call, edition_id: int) -> Edition:
    """An edition."""
    return get_object_or_404(factor_editions(call).defer(None), pk=edition_id)


@routes.patch(ONE, EditionSerializer, body=EditionChange, lock=_lock)
def update_factor_edition(call: Call, edition_id: int) -> Edition:
    """Change a draft."""
    draft = selectors.edition_to_manage(call.user, edition_id)
    rows = _rows(call, draft.table) if "values" in call.data else draft.rows
    return _save(call, draft.table, rows, draft)


@routes.delete(ONE, lock=_lock)
def discard_factor_edition(call: Call, edition_id: int) -> None:
    """Discard a draft."""
    services.discard_draft(actor=call.user, edition_id=edition_id)


@routes.paged(ONE + "values/", FactorSerializer, page_size=500)
def factor_edition_values(call: Call, edition_id: int) -> list[dict[str, Any]]:
    """An edition's values."""
    return [factor.to_json() for factor in factor_edition(call, edition_id).factors()]


@routes.file(ONE + "export/", query=EXPORT_QUERY)
def export_factor_edition(call: Call, edition_id: int) -> HttpResponseBase:
    """An edition as a file."""
    return exported(factor_edition(call, edition_id), call.query["format"])


@routes.get(
    ONE + "comparison/",
    EditionComparisonSerializer,
    query={"earlier": id_field(required=False, help_text="By default its forerunner.")},
)
def compare_factor_editions(call: Call, edition_id: int) -> dict[str, Any]:
    """An edition beside another of its table."""
    later = factor_edition(call, edition_id)
    if "earlier" in call.query:
        of_table = selectors.editions_visible_to(call.user).filter(table=later.table)
        earlier: Edition | None = get_object_or_404(of_table, pk=call.query["earlier"])
    else:
        earlier = review.forerunner_of(later)
    return {"earlier": earlier, "differences": review.differences(earlier, later)}


@routes.paged(ONE + "confirmations/", FactorConfirmationSerializer)
def factor_confirmations(call: Call, edition_id: int) -> QuerySet[Confirmation]:
    """The values that an administrator has checked against the original."""
    own = Confirmation.objects.filter(value__edition=factor_edition(call, edition_id))
    return own.select_related("value", "confirmed_by")


@routes.file(ONE + "confirmations/<int:confirmation_id>/original/")
def factor_original(call: Call, edition_id: int, confirmation_id: int) -> HttpResponseBase:
    """The original that a value was checked against."""
    found = get_object_or_404(factor_confirmations(call, edition_id), pk=confirmation_id)
    return files.download(found.file, found.name)


def _rows(call: Call, table: str) -> dict[str, tuple[str, str]]:
    known, given = slots()[table], call.data.get("values", {})
    faults = {f"values.{key}": _("The table has no such key.") for key in given if key not in known}
    # A PATCH makes every field optional, at any depth.
    lacking = [f"values.{key}.value" for key, each in given.items() if "value" not in each]
    if faults := faults | dict.fromkeys(
        lacking, serializers.Field.default_error_messages["required"]
    ):
        raise ValidationError(faults)
    return {key: (each["value"], each.get("unit", known[key].unit)) for key, each in given.items()}


def _save(call: Call, table: str, rows: dict[str, Any], draft: Edition | None) -> Edition:
    given = {name: call.data[name] for name in DraftForm.Meta.fields if name in call.data}
    data = call.clean(DraftForm, given, table=table, rows=rows, instance=draft)
    edition_id = draft.pk if draft else None
    return services.save_draft(actor=call.user, table=table, edition_id=edition_id, **data)
