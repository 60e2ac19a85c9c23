"""What happens to reports and records, apart from the steps of the procedure."""

from django.utils.translation import gettext_lazy as _

from core.audit import Event

NUMBERING_SET = Event("numbering.set", _("Set how reports are numbered"))
NUMBER_TAKEN = Event("numbering.taken", _("Took the next report number"))
CERTIFICATE_LOADED = Event("certificate.loaded", _("Loaded the signing certificate"))
CERTIFICATE_REMOVED = Event("certificate.removed", _("Removed the signing certificate"))
REVOKED = Event("report.revoked", _("Revoked the report"))
SUPERSEDED = Event("report.superseded", _("A later report superseded this one"))
PUBLISHED = Event("statement.published", _("Published the statement"))
TAKEN_DOWN = Event("statement.taken_down", _("Took the public page down"))
REGISTERED = Event("registration.recorded", _("Recorded a registration"))
REGISTRATION_CANCELLED = Event("registration.cancelled", _("Cancelled a registration"))
PROJECT_ENDED = Event("project.ended", _("Recorded the project as ended"))
PROJECT_RESUMED = Event("project.resumed", _("Recorded that the project goes on"))
HOLD_PLACED = Event("hold.placed", _("Placed a legal hold"))
HOLD_RELEASED = Event("hold.released", _("Released a legal hold"))
DISPOSAL_PROPOSED = Event("disposal.proposed", _("Proposed disposing of the records"))
DISPOSAL_DROPPED = Event("disposal.dropped", _("Dropped the proposal to dispose"))
DISPOSED = Event("disposal.done", _("Disposed of an engagement's records"))
