"""An owner's own measured, supplier and literature values."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core import audit, files
from core.models import Organisation, Role, User
from core.selectors import organisations_of, require_role
from factors import events, selectors
from factors.library.catalogue import Slot
from factors.models import OwnValue
from factors.review import Difference

KEEPERS = (Role.OWNER_MANAGER, Role.CLERK)


def require_keeper_somewhere(user: User) -> None:
    if not organisations_of(user, *KEEPERS).exists():
        raise PermissionDenied(_("Only an owner's manager or data clerk can do this."))


@transaction.atomic
def add_own_value(
    *,
    actor: User,
    organisation: Organisation,
    slot: Slot,
    value: Decimal,
    unit: str,
    tier: str,
    source: str,
    valid_from: date,
    valid_until: date,
    evidence: "File[Any]",
    justification: str = "",
) -> OwnValue:
    Organisation.objects.select_for_update(no_key=True).get(pk=organisation.pk)
    require_role(actor, organisation.pk, *KEEPERS)
    if not slot.takes_own_values:
        raise ValidationError(_("The standards fix this value."))
    if tier == "literature" and not justification.strip():
        raise ValidationError({"justification": _("A value from the literature needs this.")})
    place = {"organisation": organisation, "table": slot.table, "key": slot.key, "tier": tier}
    others = OwnValue.objects.filter(**place, withdrawn_for="")
    if other := others.filter(valid_from__lte=valid_until, valid_until__gte=valid_from).first():
        text = _("A value of this kind covers %(first)s to %(last)s already. Withdraw it first.")
        raise ValidationError(text % {"first": other.valid_from, "last": other.valid_until})
    own = OwnValue(
        **place,
        value=f"{value:f}",
        unit=unit,
        source=source,
        justification=justification,
        valid_from=valid_from,
        valid_until=valid_until,
        evidence_name=str(evidence.name),
        evidence=files.store(evidence),
    )
    audit.save(own, events.OWN_VALUE_ADDED, actor=actor)
    default = selectors.published_set().on(valid_until).find(slot.table, slot.key)
    difference = Difference(slot, default, own.as_factor())
    if difference.fault:
        raise ValidationError({"value": difference.fault})
    if default and difference.is_jump and not justification.strip():
        text = _("This is far from the default, %(value)s %(unit)s. Check the unit, or say why.")
        raise ValidationError(
            {"justification": text % {"value": default.value, "unit": default.unit}}
        )
    return own


@transaction.atomic
def withdraw_own_value(*, actor: User, value_id: int, reason: str) -> None:
    visible = selectors.own_values_visible_to(actor).select_for_update(no_key=True)
    own = get_object_or_404(visible, pk=value_id)
    require_role(actor, own.organisation_id, *KEEPERS)
    if own.withdrawn_for or not reason.strip():
        raise ValidationError(_("A value is withdrawn once, with a reason."))
    audit.save(own, events.OWN_VALUE_WITHDRAWN, actor=actor, values={"withdrawn_for": reason})
