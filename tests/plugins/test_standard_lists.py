"""A new standard reaches the plug-ins and the action without being typed into them."""

import runpy

import yaml

from docs.standard_lists import ACTION, HOST, files_listing
from ifc_hbk.model.options import STANDARDS


def test_the_lists_of_standards_are_current():
    stale = [path.name for path, text in files_listing(STANDARDS).items() if path.read_text(encoding="utf-8") != text]

    assert stale == [], "run: python -m docs.generate"


def test_a_new_standard_is_written_into_both(tmp_path):
    texts = files_listing((*STANDARDS, "example-2030"))
    (tmp_path / "command.py").write_text(texts[HOST], encoding="utf-8")

    assert runpy.run_path(str(tmp_path / "command.py"))["STANDARDS"] == (*STANDARDS, "example-2030")
    assert yaml.safe_load(texts[ACTION])["inputs"]["standard"]["description"].endswith(" and example-2030")
