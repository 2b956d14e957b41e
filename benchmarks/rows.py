"""The rows of the table: what each runs, against what, and its goal."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import orjson

from benchmarks import baselines
from benchmarks.models import built
from benchmarks.processes import Cost, measured

_VERDICTS = (0, 1, 3)
_PAGE_MB = 15


class Row(NamedTuple):
    work: str
    ours: Cost
    against: str
    baseline: Cost
    most_time: float
    most_memory: float | None = None
    page_mb: float | None = None
    most_page_mb: float = _PAGE_MB


@dataclass
class Bench:
    """Runs each command once, or takes the quickest of several runs, however many rows show it."""

    folder: Path
    storeys: int
    lines: int
    revit: Path
    runs: int = 1
    _costs: dict[tuple[object, ...], Cost] = field(default_factory=dict)

    def file(self, name: str, storeys: int | None = None, lines: int | None = None) -> Path:
        return built(name, self.folder, storeys or self.storeys, lines or self.lines)

    def python(self, *arguments: object, statuses: tuple[int, ...] = (0,), least_runs: int = 1) -> Cost:
        if arguments not in self._costs:
            runs = range(max(self.runs, least_runs))
            self._costs[arguments] = min(measured([sys.executable, *arguments], statuses) for _ in runs)
        return self._costs[arguments]

    def check(self, row: str, model: Path, *options: object, least_runs: int = 1) -> Cost:
        arguments = ("check", model, "--out", self.folder / "reports" / row, *options)
        return self.python("-m", "ifc_hbk", *arguments, statuses=_VERDICTS, least_runs=least_runs)

    def report(self, row: str, model: Path, suffix: str) -> Path:
        return self.folder / "reports" / row / model.with_suffix(suffix).name

    def against_opening(self, row: str, work: str, model: Path, *options: object, most_time: float) -> Row:
        """`work` may name the counts of the report's summary."""
        ours = self.check(row, model, *(options or ("--format", "bcf,json")))
        summary = orjson.loads(self.report(row, model, ".json").read_bytes())["summary"]
        work = f"{work.format(**summary)} ({model.stat().st_size / 1e6:,.0f} MB)"
        return Row(work, ours, "Opening it", self.python("-c", baselines.OPEN, model), most_time)


def _tower(bench: Bench) -> Row:
    work = "Tower of {joints:,} joints, {fail:,} failing, with bars in mapped sets"
    return bench.against_opening("tower", work, bench.file("tower.ifc"), most_time=4)._replace(most_memory=1.5)


def _single(bench: Bench) -> Row:
    model = bench.file("single.ifc", max(1, bench.storeys * 4 // 5), max(2, bench.lines // 2))
    work = "{joints:,} joints with an element for each bar, as Revit writes"
    return bench.against_opening("single", work, model, most_time=4)._replace(most_memory=1.5)


def _loads(bench: Bench) -> Row:
    options = ("--format", "bcf,json", "--loads", bench.file("loads.xlsx"))
    work = "The tower with its own axial loads on every column"
    return bench.against_opening("loads", work, bench.file("tower.ifc"), *options, most_time=6)


def _unlike(bench: Bench) -> Row:
    return bench.against_opening("unlike", "The tower with no two joints alike", bench.file("unlike.ifc"), most_time=10)


def _failing(bench: Bench) -> Row:
    model, work = bench.file("failing.ifc"), "The tower with {fail:,} joints failing, and HTML too"
    row = bench.against_opening("failing", work, model, "--format", "bcf,json,html", most_time=10)
    return row._replace(page_mb=bench.report("failing", model, ".html").stat().st_size / 1e6)


def _revit(bench: Bench) -> Row:
    ours = bench.check("revit", bench.revit, least_runs=3)
    baseline = bench.python("-c", baselines.TESSELLATE, bench.revit)
    return Row("A real Revit frame, default outputs", ours, "Tessellating its bars", baseline, 0.1)


def _growth(bench: Bench) -> Row:
    low = max(1, bench.storeys // 10)
    small = bench.check("growth", bench.file("tower.ifc", low), "--format", "bcf,json")
    large = bench.check("tower", bench.file("tower.ifc", 10 * low), "--format", "bcf,json")
    joints = low * bench.lines**2
    return Row(f"Ten times the joints: {10 * joints:,}", large, f"Checking {joints:,}", small, 12, 10)


def _help(bench: Bench) -> Row:
    ours = bench.python("-m", "ifc_hbk", "--help", least_runs=7)
    baseline = bench.python("-c", baselines.IMPORT, least_runs=7)
    return Row("`ifc-hbk --help`", ours, "Importing ifcopenshell", baseline, 0.5)


def _workbook(bench: Bench) -> Row:
    """What the workbook adds to finding the joints."""
    model, workbook = bench.file("bare.ifc"), bench.file("many_loads.xlsx")
    framing, both = (bench.python("-m", "benchmarks.matching", model, *more) for more in ((), (workbook,)))
    ours = Cost(both.seconds - framing.seconds, both.cpu_seconds - framing.cpu_seconds, both.megabytes)
    baseline = bench.python("-c", baselines.READ_WORKBOOK, workbook)
    work = f"Reading and matching a large ETABS workbook ({workbook.stat().st_size / 1e6:,.0f} MB)"
    return Row(work, ours, "python-calamine alone", baseline, 2)


def _edit(bench: Bench) -> Row:
    """Both checks are timed within one process, as an editor would run them. Neither writes a report."""
    storeys, lines, costs = bench.storeys, max(2, bench.lines // 2), bench.folder / "edit.json"
    bench.python("-m", "benchmarks.editing", bench.file("bare.ifc", storeys, lines), storeys, costs)
    fresh, again = (Cost(*one) for one in orjson.loads(costs.read_bytes()))
    work = f"Checking {storeys * lines**2:,} joints again after one cell of their schedule changes"
    return Row(work, again, "A fresh check", fresh, 0.2)


ROWS: dict[str, Callable[[Bench], Row]] = {
    "tower": _tower,
    "single": _single,
    "loads": _loads,
    "unlike": _unlike,
    "failing": _failing,
    "revit": _revit,
    "growth": _growth,
    "help": _help,
    "workbook": _workbook,
    "edit": _edit,
}
