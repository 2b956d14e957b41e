"""Small models built for one test, and short ways to run the product on them."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import ifc_hbk
from ifc_hbk.ifc.reader import read_structure
from ifc_hbk.model.options import Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.project import Project
from sample_models.building import Building, Member
from sample_models.concrete import building_of
from sample_models.export import Export, ifc_text
from sample_models.frame import Frame
from tests.support.places import ROOT

TOP = 4000.0


def text_of(model, **export):
    """A Frame, a Building or a file's text, as a file's text."""
    if isinstance(model, str):
        return model
    return ifc_text(building_of(model) if isinstance(model, Frame) else model, Export(**export))


def _on_disk(model, export, use):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.ifc"
        path.write_text(text_of(model, **export), encoding="utf-8")
        return use(path)


def structure_of(model, **export):
    return _on_disk(model, export, lambda path: read_structure([path], Progress()))


def findings_of(model, **export):
    return _on_disk(model, export, lambda path: Project().check([path], Options()).findings)


def report_of(model, export=None, **options):
    return _on_disk(model, export or {}, lambda path: ifc_hbk.check(path, **options))


def by_label(report):
    return {joint["label"]: joint for joint in report.to_dict()["joints"]}


def results(joint, rule, direction="any"):
    return [r for r in joint["results"] if r["rule"] == rule and direction in ("any", r["direction"])]


def rules_with(joint, status):
    return {result["rule"] for result in joint["results"] if result["status"] == status}


def column(x=0, y=0, low=0, high=2 * TOP, size=(700, 500), **more):
    return Member("column", more.pop("mark", "K1"), (x, y, low), (x, y, high), *size, **more)


def beam(start, end, size=(300, 600), top=TOP, **more):
    z = top - size[1] / 2
    return Member("beam", more.pop("mark", "B1"), (*start, z), (*end, z), *size, **more)


def building(*members, **more):
    return Building("Test", [("Ground", 0.0), ("First", TOP), ("Second", 2 * TOP)], list(members), **more)


def run(*arguments, cwd=None, env=None):
    """The command, as a user runs it."""
    return subprocess.run(
        [sys.executable, "-m", "ifc_hbk", *map(str, arguments)],
        cwd=cwd,
        env=os.environ | {"PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"} | (env or {}),
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=300,
        check=False,
    )
