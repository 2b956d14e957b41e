"""After any edit a project says what a fresh check says, and has run only the stages that follow the edit."""

import csv
import io
import os
import random
from dataclasses import fields, replace
from pathlib import Path

import ifcopenshell
import pytest

import ifc_hbk
from ifc_hbk.model.inputs import Rows
from ifc_hbk.model.options import Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.project import Project
from ifc_hbk.settings.options import Request
from sample_models.frame import Frame
from tests.support.models import text_of
from tests.support.outputs import json_of

BARE = Frame(bays_x=(5000, 5000), bays_y=(), heights=(4000,), slab=0, reinforced=False)
SCHEDULE = """Mark,At,Top,Bottom,Bars,Bars per face,Hoops,Joint hoops,Gravity load
K1,,,,16D25,5x5,5D13-90/125,5D13-90,
B1,,5D19,3D19,,,3D13-100/200,,30
"""
LOADS = "Column,Pu (kN)\nK1,900\n"
CHEAP = ("joint.shear", "joint.depth", "joint.hoop-area", "joint.strong-column", "material")
ACCEPTED = '[[accepted]]\nrule = "joint.depth"\nmarks = "*"\nratio = 9\nreason = "Tested"\n'

# Each stage, with those that read its value.
FOLLOWING = {
    "read_history": ["_traced"],
    "read_structure": ["framed"],
    "framed": ["scope_of", "read_schedule"],
    "read_schedule": ["scheduled_members"],
    "scope_of": ["_traced", "scheduled_members", "joint_loads", "modelled", "tributaries"],
    "tributaries": ["gravity_of", "_Floors"],
    "scheduled_members": ["stated_of"],
    **{stage: ["completed"] for stage in ("stated_of", "joint_loads", "modelled", "gravity_of")},
    **{stage: ["rules"] for stage in ("completed", "Assessments")},
}
# Each thing that can be edited: where it stands, its values, and the stages that read it.
EDITS = {
    "model": ("file", [BARE, replace(BARE, heights=(3600,))], "read_structure"),
    "schedule.csv": ("file", [SCHEDULE, SCHEDULE.replace("5D19", "7D25")], "read_schedule"),
    "loads.csv": ("file", [LOADS, LOADS.replace("900", "4000")], "joint_loads"),
    "schedule": ("keyword", ["schedule.csv", None], "read_schedule stated_of"),
    "details": ("keyword", [None, "standard"], "scheduled_members"),
    "loads": ("keyword", ["loads.csv", ()], "joint_loads"),
    "previous": ("keyword", [None, "earlier/model.bcf"], "read_history"),
    "standard": ("keyword", [(), ("aci-318-19", "sni-2847-2013")], "Assessments read_history"),
    "frame": ("keyword", [None, "intermediate"], "Assessments read_history"),
    "rule": ("keyword", [CHEAP, ("joint.depth", "column.size")], "Assessments"),
    "skip": ("keyword", [(), "joint.depth"], "Assessments"),
    "fc": ("keyword", [None, "K-300", 35], "stated_of"),
    "fy": ("keyword", [420, None], "completed"),
    "project": ("keyword", ["Tower A", "Tower B"], "framed"),
    "strict": ("keyword", [False, True], ""),
    "lang": ("keyword", ["en", "id"], ""),
    "bcf_version": ("keyword", [None, "3.0"], "read_history"),
    "bcf_coordinates": ("keyword", [None, "map"], "read_history"),
    "fyt": ("setting", ["", "fyt = 280"], "stated_of"),
    "joint_fc": ("setting", ["", "joint_fc = 21"], "stated_of"),
    "k_factor": ("setting", ["", "k_factor = 0.07"], "read_structure"),
    "mark_property": ("setting", ["", 'mark_property = "Reference"'], "read_structure"),
    "also_check": ("setting", ["", 'also_check = ["foundation"]'], "framed"),
    "roof_waiver": ("setting", ["", "roof_waiver = true"], "Assessments"),
    "limits": ("setting", ["", "limits.side_mm = 9000"], "read_structure"),
    "ranges": ("setting", ["", "ranges.cover_mm = 55", "ranges.fyt_mpa = [400, 420]"], "scheduled_members Assessments"),
    "analysis": ("setting", ["", 'analysis.exclude = "SLS*"'], "joint_loads"),
    "takedown": ("setting", ["", "takedown.sds = 0.8", "takedown.roof_kpa = 1", "takedown = false"], "tributaries"),
    "bcf": ("setting", ["", 'bcf.assignee = "a@example.com"'], "read_history"),
    "in_frame": ("setting", ["", '[[members]]\nkind = "column"\nat = "A-1"\nin_frame = false'], "scope_of"),
    "members": ("setting", ["", '[[members]]\nkind = "beam"\nexisting = true\nfy = 280'], "stated_of"),
    "accepted": ("setting", ["", ACCEPTED], ""),
}


def following(stages):
    return {later for stage in stages for later in (stage, *following(FOLLOWING.get(stage, ())))}


class Desk(Progress):
    """A folder of inputs, and a project that is open on it."""

    def __init__(self):
        self.values = {name: values[0] for name, (_, values, _) in EDITS.items()}
        self.project = Project(self)
        self.edit().write(Path("earlier"), "bcf")

    def stage(self, name, total=None):
        if name == "rules":
            self.assessed = total

    @property
    def ran(self):
        return {*self.project.ran, *(["rules"] if self.assessed else [])}

    def options(self):
        return Request.among({k: v for k, v in self.values.items() if EDITS[k][0] == "keyword"}).options("model.ifc")

    def edit(self, **changes):
        self.values |= changes
        Path("model.ifc").write_text(text_of(self.values["model"]))
        for name in ("schedule.csv", "loads.csv"):
            Path(name).write_text(self.values[name])
        Path("hbk.toml").write_text("\n".join(v for k, v in self.values.items() if EDITS[k][0] == "setting"))
        return self.project.check(["model.ifc"], self.options())

    def fresh(self, **how):
        return json_of(Project(**how).check(["model.ifc"], self.options()))


@pytest.fixture
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Desk()


def test_the_edits_reach_every_option(desk):
    before = desk.options()
    desk.edit(**{name: values[1] for name, (_, values, _) in EDITS.items()})
    after = desk.options()

    assert [one.name for one in fields(Options) if getattr(before, one.name) == getattr(after, one.name)] == [
        "config",
        "trial",
    ]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_after_any_edits_it_is_a_fresh_check_that_ran_only_what_follows(desk, seed):
    dice = random.Random(seed)
    for name in dice.sample([*EDITS, *EDITS], 2 * len(EDITS)):
        _, values, readers = EDITS[name]
        # A stage is not kept up to date while there is no file for it to read.
        idle = "read_schedule stated_of" if name == "schedule" else "read_history" if name == "previous" else ""

        outputs = desk.edit(**{name: dice.choice([one for one in values if one != desk.values[name]])})

        assert desk.ran <= following(f"{readers} {idle}".split()), name
        assert json_of(outputs) == desk.fresh(), name


@pytest.mark.parametrize("changes", [{}, {"lang": "id"}, {"accepted": ACCEPTED}, {"strict": True}], ids=str)
def test_what_no_stage_reads_reruns_nothing(desk, changes):
    desk.edit(in_frame=EDITS["in_frame"][1][1])
    desk.edit(**changes)

    assert desk.ran == set()


def test_a_design_that_an_edit_did_not_change_keeps_its_verdicts(desk):
    before = desk.edit().findings.joints
    after = desk.edit(**{"schedule.csv": f"{SCHEDULE}K1,A-1,,,,,,5D13-150,\n"}).findings.joints

    assert [old.assessment is new.assessment for old, new in zip(before, after, strict=True)] == [False, True, True]
    assert (desk.ran, desk.assessed) == ({"read_schedule", "scheduled_members", "stated_of", "completed", "rules"}, 1)


def test_a_schedule_in_memory_is_read_as_its_file_is(desk):
    def checked(text):
        rows = Rows("schedule.csv", tuple(map(tuple, csv.reader(io.StringIO(text)))))
        return json_of(desk.project.check(["model.ifc"], replace(desk.options(), schedule=rows)))

    assert checked(SCHEDULE) | {"inputs": None} == desk.fresh() | {"inputs": None}
    assert checked(SCHEDULE.replace("5D19", "7D25"))["joints"] != desk.fresh()["joints"]
    for bad in ("", SCHEDULE.replace("5D19", "five")):
        with pytest.raises(ifc_hbk.InputError):
            checked(bad)


@pytest.mark.parametrize(
    "bad",
    [
        {"schedule.csv": SCHEDULE.replace("5D19", "five"), "k_factor": "k_factor = 0.07"},
        {"loads.csv": "Nothing"},
        {"model": "Not a model"},
        {"members": '[[members]]\nstoreys = "Nowhere"\nfc = 30'},
    ],
    ids=["schedule", "loads", "model", "settings"],
)
def test_a_bad_edit_raises_and_the_earlier_results_stand(desk, bad):
    good, earlier = dict(desk.values), desk.edit()
    said = json_of(earlier)

    with pytest.raises(ifc_hbk.InputError):
        desk.edit(**bad)

    assert json_of(earlier) == json_of(desk.edit(**good)) == said
    assert desk.ran == set()


def test_a_file_that_is_saved_during_a_check_is_not_known_by_what_it_held_before(desk):
    def save(name, total=None):
        if name == "loads":
            Path("loads.csv").write_text(LOADS.replace("900", "4000"))
            os.utime("loads.csv", (1, 1))

    desk.stage = save
    desk.edit(**{"loads.csv": LOADS.replace("900", "800")})
    del desk.stage

    assert json_of(desk.edit()) == desk.fresh()


def test_an_open_model_is_read_again_since_it_may_have_changed(desk):
    model = ifcopenshell.open("model.ifc")
    before = desk.project.check([model], desk.options()).findings
    model.remove(model.by_type("IfcBeam")[0])

    assert len(desk.project.check([model], desk.options()).findings.joints) < len(before.joints)


def test_remembering_nothing_changes_nothing(desk):
    assert desk.fresh(remember=False) == desk.fresh()


def test_a_row_that_takes_a_type_out_of_the_frame_reruns_the_scope_and_another_edit_does_not(desk):
    left_out = SCHEDULE.replace("load\n", "load,In frame\n") + "K1,A-1,,,,,,,,no\n"

    assert json_of(desk.edit(**{"schedule.csv": left_out})) == desk.fresh()
    assert (desk.fresh()["summary"]["excluded"], "scope_of" in desk.ran) == (1, True)
    desk.edit(**{"schedule.csv": left_out.replace("5D19", "6D19")})
    assert desk.ran == following(["read_schedule"])
    assert json_of(desk.edit(**{"schedule.csv": SCHEDULE}))["summary"]["excluded"] == 0
