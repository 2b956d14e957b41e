"""The sample frame's joints, and short ways to load them."""

from dataclasses import replace
from functools import cache

import pytest
import xlsxwriter

from ifc_hbk.loads.at_joints import joint_loads
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.loads import AnalysisOptions
from ifc_hbk.model.structure import Facts
from ifc_hbk.wording.language import Language
from sample_models.frame import Frame
from tests.support.models import findings_of

say = Language().say


class Model:
    def __init__(self, source, **export):
        findings = findings_of(source, **export)
        self.structure = findings.structure
        self.joints = [finding.joint for finding in findings.joints]

    def load(self, *paths, **options):
        """The loads by joint label, and the notes' sentences by code."""
        facts = {element: Facts((), {"Label": label}) for element, label in options.pop("labels", {}).items()}
        structure = replace(self.structure, facts=facts, placement=options.pop("placement", None))
        loads, notes = joint_loads(paths, self.joints, structure, AnalysisOptions(**options, link_property="Label"))
        sentences = {}
        for note in notes:
            sentences[note.code] = f"{sentences.get(note.code, '')} {say(note.text)}".strip()
        return {joint.label: load for joint, load in zip(self.joints, loads, strict=True)}, sentences

    def refusal(self, *paths, **options):
        with pytest.raises(InputError) as error:
            self.load(*paths, **options)
        return say(error.value.problem)

    def joint(self, label):
        return next(joint for joint in self.joints if joint.label == label)


@cache
def sample(**changes):
    return Model(replace(Frame(reinforced=False), **changes))


def range_kn(load):
    return load and pytest.approx((load.least_n / 1000, load.greatest_n / 1000), abs=0.01)


def write(folder, text, name="loads.csv", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def write_workbook(path, sheets):
    with xlsxwriter.Workbook(path) as workbook:
        for index, rows in enumerate(sheets):
            sheet = workbook.add_worksheet(f"Sheet{index + 1}")
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return path
