"""A small frame without bars, and short ways to give it a schedule and settings."""

import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import ifc_hbk
from ifc_hbk.wording import Language
from sample_models.frame import Frame
from tests.support.models import text_of

# Columns K1 of 700 × 600, beams B1 of 400 × 600 along x and B2 of 350 × 500 along y.
SMALL = Frame(bays_x=(5500, 5000), bays_y=(5000,), reinforced=False)
MODELLED = replace(SMALL, bays_x=(5500,), heights=(4000,), reinforced=True)
MIDDLE, CORNER, ROOF = "Lantai 2 / B-1", "Lantai 2 / A-1", "Atap / A-1"
PLAIN = (
    "Mark,Storey,Top,Bottom,Bars,Bars per face,Hoops,Joint hoops,Cover,fy\n"
    "B1,,5D19,3D19,,,2D13-100/200,,40,420\n"
    "B2,,4D19,3D19,,,2D13-90/200,,40,420\n"
    "K1,,,,16D22,5x5,5D13-90/125,5D13-90,40,420\n"
)


class Run:
    def __init__(self, report):
        self.report = report
        self.joints = {finding.joint.label: finding for finding in report._findings.joints}
        self.notes = {}
        for note in report._findings.notes:
            self.notes[note.code] = f"{self.notes.get(note.code, '')} {Language().say(note.text)}".strip()

    def design(self, label=MIDDLE):
        return self.joints[label].design

    def designs(self):
        return {label: finding.design for label, finding in self.joints.items()}

    def beam(self, face="+x", label=MIDDLE):
        return next(beam for beam in self.design(label).beams if beam.seat.face == face)

    def results(self, rule, label=MIDDLE):
        return [result for result in self.joints[label].assessment.results if result.rule == rule]

    def statuses(self, rule, label=MIDDLE):
        return {result.status for result in self.results(rule, label)}


@cache
def _text(frame_id):
    return text_of({"small": SMALL, "modelled": MODELLED}[frame_id])


def checked(schedule=None, *, model="small", settings=None, loads=None, **options):
    """A schedule is a path, a text or bytes. A model is one of the two above by name, or what `text_of` takes."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        text = _text(model) if model in ("small", "modelled") else text_of(model)
        for file, content in (("model.ifc", text), ("hbk.toml", settings), ("loads.csv", loads), ("s.csv", schedule)):
            if isinstance(content, str | bytes):
                (folder / file).write_bytes(content.encode() if isinstance(content, str) else content)
        options = {"rule": "column.size", "loads": [folder / "loads.csv"] if loads else ()} | options
        given = folder / "s.csv" if isinstance(schedule, str | bytes) else schedule
        return Run(ifc_hbk.check(folder / "model.ifc", schedule=given, **options))


def refusal(*arguments, **options):
    with pytest.raises(ifc_hbk.InputError) as error:
        checked(*arguments, **options)
    return str(error.value)


def diameters(bars):
    return sorted((bar.db_mm for bar in bars), reverse=True)
