"""The list of a run's assumptions."""

import re
from dataclasses import fields, replace

import pytest

import ifc_hbk
from ifc_hbk.model.options import Ranges
from ifc_hbk.reports.assumptions import assumptions
from ifc_hbk.settings.keys import MemberKeys, SettingsKeys, TakedownKeys
from ifc_hbk.wording import Language
from sample_models.concrete import building_of
from tests.support.models import report_of
from tests.support.outputs import SMALL
from tests.support.places import ROOT, SAMPLES


def listed(report, code="en"):
    return assumptions(report._findings, Language(code))


def by_setting(report):
    return {one.setting: one for one in listed(report)}


@pytest.fixture(scope="module")
def without_strengths():
    building = building_of(SMALL)
    building.materials = {key: replace(material, fc=None, fy=None) for key, material in building.materials.items()}
    return building


def test_an_unknown_is_listed_with_its_range_and_the_joints_that_rest_on_it(without_strengths):
    found = by_setting(report_of(without_strengths))

    assert found["ranges.fc_mpa"][3:] == (17, "MPa", 60, 2)
    assert found["ranges.load_of_po"][3:] == (0, "Po", 0.52, 2)
    assert found["ranges.fc_mpa"].text.endswith("2 joints rest on this.")
    assert "special moment frame" in found["--frame"].text
    assert "no assessment of an existing building" in found["members.existing"].text


def test_the_settings_override_what_is_listed(without_strengths, tmp_path):
    (config := tmp_path / "hbk.toml").write_text(
        "k_factor = 0.08\n[ranges]\ncover_mm = 50\nfy_mpa = [400, 420]\n"
        "[[members]]\nkind = 'column'\nexisting = true\n",
        encoding="utf-8",
    )
    found = by_setting(report_of(without_strengths, config=config, fc="K-350"))

    assert (found["k_factor"].value, found["k_factor"].joints) == (0.08, 2)
    assert (found["--fc"].value, found["--fc"].joints) == (28, 2)
    assert found["ranges.cover_mm"].value == 50
    assert found["ranges.fy_mpa"][3:] == (400, "MPa", 420, 2)
    assert found["members.existing"].joints == 2
    assert "ranges.fc_mpa" not in found


def test_unstated_legs_and_a_schedule_that_disagrees_with_the_model_are_listed(tmp_path):
    (schedule := tmp_path / "bars.csv").write_text("Mark,Top,Bottom,Hoops\nB1,6D19,3D19,D13-100\n", encoding="utf-8")
    found = {one.subject: one for one in listed(report_of(SMALL, schedule=schedule))}

    assert found["Hoop legs"].value == 2
    assert "B1" in found["Sources disagree"].text


def test_the_methods_choices_are_listed_only_for_rules_that_ran(faulty):
    few = ifc_hbk.check(SAMPLES / "bare_frame.ifc", rule="column.size")

    assert "Column shear" in {one.subject for one in listed(faulty)} - {one.subject for one in listed(few)}


def test_every_setting_that_is_named_exists(without_strengths):
    keys = {*SettingsKeys.model_fields, *(f"members.{name}" for name in MemberKeys.model_fields)}
    keys |= {f"ranges.{field.name}" for field in fields(Ranges)}
    keys |= {f"takedown.{name}" for name in TakedownKeys.model_fields}
    keys |= set(re.findall(r"`(--[\w-]+)", (ROOT / "docs/command.md").read_text(encoding="utf-8")))
    found = listed(report_of(without_strengths, fy=420, skip="beam"), "id")

    assert {name for one in found for name in one.setting.split(", ") if name} <= keys
    assert any("0,083" in one.text for one in found)
