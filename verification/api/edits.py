"""Changing a paper, a checklist item or a sampled record that others may be changing too."""

from collections.abc import Callable, Iterable

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Call
from core.api.errors import Refusal
from core.api.shared import PersonSerializer
from verification import merging
from verification.api.shapes import require_field
from verification.checklist.catalogue import WAYS
from verification.checklist.state import Entry
from verification.forms.checklist import EditForm
from verification.sample import Sampled
from verification.services.edits import Conflict


def seen_field() -> serializers.Field:
    return serializers.CharField(
        help_text="Required: the `seen` of the GET on which this change rests. A field that "
        "somebody else has changed since is refused with 409, and their other changes are kept."
    )


def seen_in(call: Call, fields: int) -> str:
    seen: str = require_field(call, "seen")
    if not merging.is_token(seen, fields):
        raise ValidationError({"seen": _("Send this as you last read it.")})
    return seen


def conflict_over(fields: Iterable[str]) -> Refusal:
    text = _("Somebody has changed this since you read it: %(fields)s. Read it again.")
    return Refusal(409, text % {"fields": ", ".join(fields)})


class ConcludedSerializer(serializers.Serializer):
    notes = serializers.CharField(source="row.notes")
    was_reopened = serializers.BooleanField(source="row.was_reopened")
    earlier = serializers.ListField(
        child=serializers.CharField(),
        source="row.earlier_in_words",
        help_text="Adverse conclusions that it had before, as the report prints them.",
    )
    changed_by = PersonSerializer(source="row.changed_by", allow_null=True)
    changed_at = serializers.DateTimeField(source="row.changed_at", allow_null=True)
    seen = serializers.SerializerMethodField(help_text="To be sent back with a change.")

    def get_seen(self, found: Entry | Sampled) -> str:
        return merging.token(found.basis, found.row.edited)


def save_edit(call: Call, found: Entry | Sampled, save: Callable[[merging.Edit], object]) -> None:
    row = found.row
    seen = seen_in(call, len(row.EDITED))
    data = call.clean(EditForm, row=row, basis=found.basis, conclusions=row.Conclusion.choices)
    values = {name: data[name] for name in row.EDITED}
    if "ways" in values:
        values["ways"] = [way for way in WAYS if way in values["ways"]]
    try:
        save(merging.Edit(values, seen))
    except Conflict as conflict:
        raise conflict_over(conflict.fields) from None
