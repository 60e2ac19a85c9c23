"""Job handlers that read meter files."""

from contextlib import suppress

from django.core.exceptions import ValidationError

from core import files, jobs
from core.faults import Fault, InputError
from core.models import Job
from core.text import Text
from monitoring.importing.arrival import Answer, Arrival
from monitoring.importing.layout import layout_of
from monitoring.importing.memory import Memory
from monitoring.meters import read_table
from monitoring.models import MeterFile, Project
from monitoring.services import imports

OVERLAP = Text(
    "文件中有些时段已有读数，且数值不同。请查看差异，并选择以哪一份为准。",
    "Some of its times have other readings already. Look at what differs, and say which count.",
)


def inspect_meter_file(job: Job) -> None:
    meter_file = MeterFile.objects.get(pk=job.arguments["file_id"])
    data, sheet = files.read(meter_file.file), job.arguments["sheet"] or None
    table = read_table(data, meter_file.name, sheet)
    if not sheet and len(table.sheets) > 1:
        usual = Memory(meter_file.project).usual_sheet(table.sheets)
        if usual not in (None, table.sheet):
            with suppress(InputError):
                table = read_table(data, meter_file.name, usual)
    jobs.report_progress(job, 60)
    # Not audited: it is derived from the file, and no figure rests on it.
    MeterFile.objects.filter(pk=meter_file.pk).update(layout=layout_of(table))


def import_columns(job: Job) -> None:
    project = Project.objects.get(pk=job.arguments["project_id"])
    answer = Answer(**given) if (given := job.arguments.get("answer")) else None

    def progress(share: float) -> None:
        jobs.report_progress(job, 10 + int(75 * share))

    has_landed = False
    while not has_landed:
        arrival = Arrival(project, job.arguments["orders"], progress)
        arrival.compare()
        if arrival.overlaps and (answer is None or answer.seen != arrival.seen):
            for file_id, overlaps in arrival.overlaps.items():
                MeterFile.objects.filter(pk=file_id).update(overlaps=overlaps)
            raise InputError(Fault(OVERLAP, field="overlap"))
        arrival.settle(answer)
        try:
            has_landed = imports.land(actor=job.requested_by, arrival=arrival)
        except ValidationError as refusal:
            raise InputError(Fault(Text.verbatim(each)) for each in refusal.messages) from None
