"""The JUnit file: nothing that is unknown looks like a pass."""

from collections import defaultdict

import pytest

from ifc_hbk.reports import junit
from tests.support.models import beam, building, column, report_of, text_of
from tests.support.outputs import SMALL, bytes_of, junit_of, with_options


def outcomes(root):
    """As a dashboard has them, by class and name."""
    cases = list(root.iter("testcase"))
    found = {(case.get("classname"), case.get("name")): case[0].tag if len(case) else "passed" for case in cases}
    assert len(found) == len(cases), "GitLab would drop a case"
    return found


def alarms(report):
    return {key: tag for key, tag in outcomes(junit_of(report)).items() if tag in ("failure", "error")}


def test_a_case_passes_only_if_every_result_of_its_rule_does(faulty):
    statuses = defaultdict(set)
    for joint in faulty.to_dict()["joints"]:
        for result in joint["results"]:
            if result["status"] != "not_applicable":
                statuses[result["rule"], joint["label"]].add(result["status"])
    expected = {
        key: "failure" if "fail" in found else "passed" if found == {"pass"} else "skipped"
        for key, found in statuses.items()
    }

    assert set(expected.values()) == {"failure", "passed", "skipped"}
    assert {key: tag for key, tag in outcomes(junit_of(faulty)).items() if key[0] != "run.model"} == expected


def test_counts_agree_with_the_cases(faulty):
    root = junit_of(faulty)

    for element in (root, *root):
        for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            assert int(element.get(attribute)) == len(element.findall(f".//{tag}"))
    assert sum(int(suite.get("skipped")) for suite in root) == len(root.findall(".//skipped"))


def test_a_failure_gives_clause_numbers_and_remedy(faulty):
    (failure,) = junit_of(faulty).iterfind("testsuite[@name='joint.shear']//failure")

    assert failure.getparent().get("name") == "Lantai 2 / B-2"
    assert failure.get("message").startswith("Fail, SNI 2847:2019 clause 18.8.4.1, along x, ratio 1.")
    assert "\nTo mend: " in failure.text


def test_a_sound_model_raises_no_alarm_unless_strict_demands_its_open_results(sound):
    strict = with_options(sound, strict=True)

    assert (sound.exit_status, alarms(sound)) == (0, {})
    assert (strict.exit_status, set(alarms(strict).values())) == (3, {"error"})


@pytest.mark.parametrize(
    ("model", "options", "case"),
    [
        pytest.param(building(column()), {}, "joints-found", id="no joints"),
        pytest.param(building(column(), beam((0, 0), (6000, 0))), {}, "shear-checked", id="no bars"),
        pytest.param(SMALL, {"skip": "joint.shear"}, "shear-checked", id="shear left out"),
        pytest.param(
            text_of(SMALL).replace(
                "ENDSEC;\nEND-ISO", "#900000=IFCBEAM('0000000000000000000001',$,'B9',$,$,$,$,$,$);\nENDSEC;\nEND-ISO"
            ),
            {},
            "elements-read",
            id="a beam without a body",
        ),
    ],
)
def test_a_run_that_establishes_too_little_is_an_error(model, options, case):
    report = report_of(model, **options)

    assert (report.exit_status, alarms(report)["run.model", case]) == (3, "error")


def test_what_is_accepted_excluded_or_left_out_is_skipped_with_its_reason(tmp_path):
    (config := tmp_path / "hbk.toml").write_text(
        '[[accepted]]\nrule = "column.size"\nmarks = "K1"\nratio = 2\nreason = "Memo 14"\n', encoding="utf-8"
    )
    members = column(size=(250, 250)), column(x=6000, size=(150, 150), mark="KP"), beam((0, 0), (6000, 0), (200, 400))
    root = junit_of(report_of(building(*members), config=config, rule="column.size"))

    assert "Memo 14" in root.findtext("testsuite[@name='column.size']//skipped")
    assert "tie column" in root.findtext("testsuite[@name='run.excluded']//skipped")
    assert outcomes(root)["run.rules-left-out", "joint.shear"] == "skipped"


def test_names_are_the_same_in_both_languages(faulty):
    indonesian = junit_of(with_options(faulty, language="id"))

    assert outcomes(indonesian) == outcomes(junit_of(faulty))
    assert indonesian.findtext(".//failure").startswith("Tidak memenuhi, SNI 2847:2019 pasal")


def test_texts_are_cut_to_keep_the_file_within_a_dashboards_limit(faulty, monkeypatch):
    whole = bytes_of(faulty, "junit")
    expected = outcomes(junit_of(faulty))
    monkeypatch.setattr(junit, "_MOST_BYTES", len(whole) - 1)

    assert len(bytes_of(faulty, "junit")) < len(whole)
    assert outcomes(junit_of(faulty)) == expected
