"""Builds the models, runs the command and its baselines, and prints the table of docs/performance.md."""

import argparse
import compileall
import os
import platform
import sys
import tempfile
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

import psutil

import ifc_hbk
from benchmarks.rows import ROWS, Bench
from benchmarks.table import HEADING, line

_SHARED = Path(os.environ.get("HBK_SHARED", Path(__file__).resolve().parents[2] / "shared"))


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"of {', '.join(ROWS)}; by default all")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keeps the models for the next run, and the reports")
    parser.add_argument("--storeys", type=int, default=20)
    parser.add_argument("--lines", type=int, default=10, help="grid lines each way")
    parser.add_argument("--runs", type=int, default=1, help="of each command; the quickest counts")
    parser.add_argument("--cpu", action="store_true", help="CPU time, for a machine that is busy; not on Windows")
    revit = _SHARED / "models" / "revit2025_ifc4_reinforced_frame.ifc"
    parser.add_argument("--revit", type=Path, default=revit, metavar="FILE", help="a real model with bars")
    given = parser.parse_args(arguments)
    if unknown := [name for name in given.rows if name not in ROWS]:
        parser.error(f"there is no row {unknown[0]}; the rows are {', '.join(ROWS)}")
    if given.storeys < 1 or given.lines < 2:
        parser.error("a tower needs a storey, and two grid lines each way")
    if given.cpu and sys.platform == "win32":
        parser.error("Windows does not give the CPU time of a finished process")
    names = given.rows or list(ROWS)
    if "revit" in names and not given.revit.is_file():
        print(f"The row revit is left out: there is no {given.revit}. Name a model with --revit.", file=sys.stderr)
        names.remove("revit")
    compileall.compile_dir(Path(ifc_hbk.__file__).parent, quiet=2)  # as an installer would
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(given.keep or Path(scratch), given.storeys, given.lines, given.revit, given.runs)
        print(HEADING, flush=True)
        for name in names:
            print(line(ROWS[name](bench), cpu=given.cpu), flush=True)
    print(
        f"\n{'CPU' if given.cpu else 'Elapsed'} time on {platform.system()} with {os.cpu_count()} cores and "
        f"{psutil.virtual_memory().total / 1e9:.0f} GB, Python {platform.python_version()} and "
        f"ifcopenshell {version('ifcopenshell')}."
    )


if __name__ == "__main__":
    main()
