"""The manual says what the program does."""

import re
import shlex

import pytest

import ifc_hbk
from docs.generate import RULES_PAGE, rules_page
from ifc_hbk.tables import joint_file_keys as keys
from tests.support.models import run
from tests.support.places import ROOT

PAGES = [ROOT / "README.md", ROOT / "sample_models/README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def block(name, language):
    return re.search(rf"```{language}\n(.*?)```", text_of(name), re.DOTALL)[1]


def test_the_page_of_rules_is_current():
    assert RULES_PAGE.read_text(encoding="utf-8") == rules_page(), "run: python -m docs.generate"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))

    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")

    assert [page.name for page in PAGES[2:] if f"(docs/{page.name})" not in readme] == []


def test_the_joint_file_shown_passes_every_rule(tmp_path):
    (path := tmp_path / "joint.toml").write_text(block("joint-files.md", "toml"), encoding="utf-8")

    assert ifc_hbk.check_joint(path).summary["pass"] == 1


def test_every_key_of_a_joint_file_is_described():
    tables = keys.FileKeys, keys.ColumnKeys, keys.JointKeys, keys.BeamKeys, keys.SlabKeys
    described = set(re.findall(r"`\[*(\w+)\]*`", text_of("joint-files.md")))

    assert {name for table in tables for name in table.model_fields} <= described


def test_every_option_of_check_is_described():
    options = set(re.findall(r"^  (--[\w-]+)", run("check", "--help").stdout, re.MULTILINE))

    assert "--fc" in options
    assert options <= set(re.findall(r"`(--[\w-]+)", text_of("command.md")))


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(block("api.md", "python").replace("sample_models", (ROOT / "sample_models").as_posix()), names)

    assert (capsys.readouterr().out, names["failing"]) == ("1 1\n", ["Lantai 2 / B-2"])
    assert names["paths"]["bcf"].is_file()


def test_the_command_for_a_paper_runs():
    done = run(*shlex.split(block("papers.md", "sh"))[1:], cwd=ROOT)

    assert done.returncode == 0
    assert "passes if Pu ≥ 827 kN" in " ".join(done.stdout.split())
