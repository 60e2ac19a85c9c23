from django.utils.translation import gettext_lazy as _

from core.audit import Event

LOADED = Event("factors.loaded", _("Loaded shipped factors"))
DRAFT_SAVED = Event("edition.saved", _("Saved a draft edition"))
DRAFT_DISCARDED = Event("edition.discarded", _("Discarded a draft edition"))
EFFECT_REQUESTED = Event("edition.effect_requested", _("Asked for a draft's effect"))
PUBLISHED = Event("edition.published", _("Published an edition"))
SUPERSEDED = Event("edition.superseded", _("Superseded an edition"))
WITHDRAWN = Event("edition.withdrawn", _("Withdrew an edition"))
CONFIRMED = Event("factor.confirmed", _("Confirmed a value against the original"))
OWN_VALUE_ADDED = Event("own_value.added", _("Added an own value"))
OWN_VALUE_WITHDRAWN = Event("own_value.withdrawn", _("Withdrew an own value"))
