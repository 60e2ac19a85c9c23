"""Made-up certificates of calibration, each good for a year."""

from collections.abc import Mapping
from datetime import date, timedelta
from decimal import Decimal

from monitoring.models import Instrument, Project
from monitoring.services import instruments
from occs_web.demo.cast import Cast
from occs_web.demo.projects import made_up_file

_GOOD_FOR = timedelta(days=364)
_AHEAD = timedelta(days=5)


def calibrate(cast: Cast, instrument: Instrument, day: date) -> date:
    """Returns the certificate's last day."""
    instruments.add_calibration(
        actor=cast.owner,
        project_id=instrument.project_id,
        instrument_id=instrument.pk,
        date=day,
        valid_until=day + _GOOD_FOR,
        error=instrument.accuracy * Decimal(3 + day.year % 3) / 10,
        number=f"DEMO-{instrument.tag}-{day:%Y%m%d}",
        issuer="虚构计量院",
        certificate=made_up_file(f"{instrument.tag} 校准证书 {day}"),
    )
    return day + _GOOD_FOR


def keep_calibrated(
    cast: Cast, project: Project, until: date, sooner: Mapping[str, date] | None = None
) -> None:
    """Each instrument in service, with no gap. `sooner` gives some tags another last day."""
    for instrument in project.instruments.filter(successor=None):
        end = (sooner or {}).get(instrument.tag, until)
        last = max(instrument.calibrations.values_list("valid_until", flat=True))
        while last < end:
            last = calibrate(cast, instrument, min(last - _AHEAD, end - _GOOD_FOR))
