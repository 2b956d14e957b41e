"""ifc_hbk.check and its Report."""

import pickle
from datetime import UTC, datetime
from hashlib import sha256

import ifcopenshell
import pytest

import ifc_hbk
from sample_models.frame import Frame
from tests.support.models import text_of

SMALL = Frame(bays_x=(5000,), bays_y=(), heights=(4000,), slab=0)


@pytest.fixture
def model(tmp_path):
    path = tmp_path / "model.ifc"
    path.write_text(text_of(SMALL))
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_check_writes_nothing_and_takes_a_path_or_an_open_model(model, monkeypatch):
    monkeypatch.chdir(model.parent)
    reports = [ifc_hbk.check(given).to_dict() for given in (model, str(model), [model], ifcopenshell.open(model))]

    inputs = [report.pop("inputs") for report in reports]
    content = model.read_bytes()
    on_disk = {"role": "model", "name": model.name, "bytes": len(content), "sha256": sha256(content).hexdigest()}

    assert inputs[:3] == [[on_disk]] * 3
    assert inputs[3][0]["sha256"] is None
    assert reports[0]["summary"]["joints"] == 2
    assert all(report == reports[0] for report in reports)
    assert list(model.parent.iterdir()) == [model]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"fc": -30}, 'fc "-30"'),
        ({"fc": float("nan")}, 'fc "nan"'),
        ({"fy": 4000}, 'fy "4000"'),
        ({"standard": "x"}, 'standard "x" is not known'),
    ],
)
def test_a_bad_option_raises_input_error_in_words(model, options, words):
    with pytest.raises(ifc_hbk.InputError, match=words):
        ifc_hbk.check(model, **options)


def test_the_project_key_changes_ids_and_globalids_do_not(model, tmp_path):
    def ids(path, **options):
        return {joint["id"] for joint in ifc_hbk.check(path, **options).to_dict()["joints"]}

    again = tmp_path / "renamed.ifc"
    again.write_text(text_of(SMALL, seed="second export", unit="m"))

    assert ids(again) == ids(model)
    assert not ids(model, project="Tower B") & ids(model)


def test_an_output_never_replaces_a_model(tmp_path):
    odd = tmp_path / "model.json"
    odd.write_text(text_of(SMALL))

    with pytest.raises(ifc_hbk.InputError, match="would replace an input"):
        ifc_hbk.check(odd).write(tmp_path)
    assert contents(tmp_path) == {"model.json": text_of(SMALL).encode()}


def test_a_report_can_be_sent_to_another_process(model):
    report = ifc_hbk.check(model, date=datetime(2026, 1, 2, tzinfo=UTC))

    assert pickle.loads(pickle.dumps(report)).to_dict() == report.to_dict()
