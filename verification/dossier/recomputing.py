"""A dossier's statements, calculated afresh from its raw files and frozen factors."""

from dataclasses import dataclass
from typing import Any

from accounting import engine
from accounting.agreement import differences
from core.faults import InputError
from core.text import Text
from factors.library import Factor, FactorSet
from monitoring.meters import ColumnSpec, Readings, Table, read_column, read_table
from monitoring.meters.refusals import refusal
from verification.dossier import layout
from verification.dossier.archive import Archive
from verification.dossier.faults import MISSHAPEN, UNREADABLE, Fault

Json = dict[str, Any]

_NO_FILE = Text(
    "档案中读不到原始文件 {file}。", "The raw file {file} cannot be read from the dossier."
)
_OTHER_ENGINE = Text(
    "{reason}（该版由第 {then} 版计算程序算出，本程序是第 {now} 版。）",
    "{reason} (It was calculated by engine {then}, and this is engine {now}.)",
)


@dataclass(frozen=True)
class Recomputed:
    version: int
    standard: Text
    label: Text
    value: float
    unit: str


class _RawFiles:
    def __init__(self, archive: Archive, statement: Json) -> None:
        files = statement["about"]["files"]
        self._archive = archive
        self._hashes = {f["name"]: f["sha256"] for f in files if f["kind"] == "meter_file"}
        self._tables: dict[tuple[str, str | None], Table] = {}

    def readings(self, spec: ColumnSpec) -> Readings:
        if (key := (spec.file, spec.sheet)) not in self._tables:
            path = self._archive.path_of(self._hashes.get(spec.file, "none"))
            if (content := self._archive.read(path or "")) is None:
                raise refusal(_NO_FILE, "file", file=spec.file)
            self._tables[key] = read_table(content, *key)
        return read_column(self._tables[key], spec)


def recompute_all(archive: Archive) -> tuple[list[Recomputed], list[Fault]]:
    results, faults = [], []
    for name in filter(layout.STATEMENT.fullmatch, archive.members):
        try:
            own, reason = _recompute(archive, archive.json(name))
        except MISSHAPEN:
            own, reason = [], UNREADABLE
        results += own
        faults += [Fault("differs", name, reason)] if reason else []
    return results, faults


def _recompute(archive: Archive, statement: Json) -> tuple[list[Recomputed], Text | None]:
    frozen = statement["calculation"]
    try:
        factors = FactorSet(Factor.from_json(stored) for stored in frozen["factors"])
        afresh = engine.calculate_mapping(
            statement["inputs"], factors, _RawFiles(archive, statement)
        )
        reason = next(differences(afresh, frozen), None)
    except InputError as error:
        reason = error.faults[0].message
    except ArithmeticError:
        reason = UNREADABLE
    if reason:
        then, now = statement["engine_version"], engine.ENGINE_VERSION
        return [], reason if then == now else _OTHER_ENGINE.format(
            reason=reason, then=then, now=now
        )
    results = []
    for method, result in afresh.results.items():
        stored, figure = frozen["results"][method], result.account.totals[result.account.result]
        standard = Text.from_json(stored["standard"])
        results.append(
            Recomputed(statement["version"], standard, figure.label, figure.value, stored["unit"])
        )
    return results, None
