from django.utils.translation import gettext_lazy as _

from core.audit import Event

SUBMITTED = Event("statement.submitted", _("Submitted a version"))
PERIOD_CLOSED = Event("period.closed", _("Froze the period"))
REVISION_STARTED = Event("period.reopened", _("Started a revision"))
REPORT_RENDERED = Event("statement.report_rendered", _("Rendered a report"))
FACTORS_MOVED = Event("period.factors_moved", _("A change of factors moved the result"))
NOTICE_SEEN = Event("period.notice_seen", _("Noted a change of factors"))
CHECK_ANSWERED = Event("check.answered", _("Answered an automatic check"))
ANSWER_WITHDRAWN = Event("check.answer_withdrawn", _("Withdrew the answer to a check"))
CROSS_CHECK_SAVED = Event("cross_check.saved", _("Saved an amount for a cross-check"))
CROSS_CHECK_REMOVED = Event("cross_check.removed", _("Removed an amount for a cross-check"))
