"""The annex B report as HTML, from the frozen statement and the engagement's record."""

from collections import Counter
from typing import Any

import segno
from django.utils.safestring import SafeString

from accounting.models import Statement
from accounting.reports import report_context
from core.pdf import report_html
from verification import issued, report_record
from verification.models import Engagement, SigningCertificate


def draft_html(engagement: Engagement) -> str:
    return _html(engagement.statement, record=report_record.record_of(engagement))


def issued_html(engagement: Engagement, certificate: SigningCertificate | None) -> str:
    decision = engagement.decision
    address = issued.public_address(decision.token)
    return _html(
        engagement.statement,
        record=decision.record,
        address=address,
        qr_code=SafeString(segno.make_qr(address, error="m").svg_inline(omitsize=True)),
        certificate=certificate,
    )


def _html(statement: Statement, record: dict[str, Any], **context: Any) -> str:
    corners = [
        (_bearing(latitude, "北纬", "南纬"), _bearing(longitude, "东经", "西经"))
        for latitude, longitude in statement.about["project"]["corners"]
    ]
    # A finding's name is its kind and its number.
    kinds = Counter(finding["name"].rpartition("-")[0] for finding in record["findings"])
    context |= report_context(statement)
    context |= {"record": record, "corners": corners, "finding_counts": list(kinds.items())}
    return report_html("reports/verification.html", context)


def _bearing(degrees: object, positive: str, negative: str) -> str:
    written = str(degrees)
    return f"{negative if written.startswith('-') else positive} {written.lstrip('+-')}°"
