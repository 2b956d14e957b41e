"""Mapped sets are read from the file's text where that is plain, and must come out as the parser gives them."""

import re

import ifcopenshell
import numpy as np
import pytest

from ifc_hbk.ifc.bars.copies import read_copies
from ifc_hbk.ifc.file.scanning import scan
from ifc_hbk.ifc.reader import read_structure
from ifc_hbk.model.progress import Progress
from sample_models.building import BarSet, Building
from sample_models.export import Export, ifc_text

SET = """
#1=IFCDIRECTION((1.,0.,0.));
#2= IFCDIRECTION((1.0,0.0,0.0));
#3=IFCDIRECTION((0.,1.,0.));
#11=IFCCARTESIANPOINT((0.,0.,0.));
#12=IFCCARTESIANPOINT((1.5E2,-2.5,0.));
#13=IFCCARTESIANPOINT((300.,0.,1.E-03));
#21=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#1,$,#11,$,$);
#22=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#2,$,#12,1.,$);
#23=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#3,$,#13,1.0,$);
#33=IFCMAPPEDITEM(#90,#23);
#31=IFCMAPPEDITEM(#90,#21);
#32=IFCMAPPEDITEM(#90,#22);
#34=IFCMAPPEDITEM(#91,#23);
#40=IFCSHAPEREPRESENTATION(#9,'Body','It''s mapped',(#31,#32,
#33,#34));
#41=IFCSHAPEREPRESENTATION(#9,$,$,(#34));
#42=IFCSHAPEREPRESENTATION(#9,'Body',$,(#31,#77));
"""
FAKE = "\n#12=IFCCARTESIANPOINT((9.,9.,9.));\n"
ROW = BarSet("row", 16, ((0, 0, 0), (2000, 0, 0)), shifts=((0, 0, 0), (0, 150, 0), (0, 300, 0)))
TEXT = ifc_text(Building("Row", [("Ground", 0)], [], [ROW]), Export(shared=False))
SECOND = re.search(r"(#\d+)=IFCCARTESIANPOINT\(\(0\.,150\.,0\.\)\);", TEXT)


def runs(text, body=40):
    return [(run.step_id, run.shifts.tolist()) for run in read_copies(scan([text.encode()])).runs_in(body)]


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_run_ends_where_the_turn_or_the_map_changes(newline):
    text, last = SET.replace("\n", newline), [[300, 0, 0.001]]

    assert runs(text) == [(31, [[0, 0, 0], [150, -2.5, 0]]), (33, last), (34, last)]
    assert runs(text, 41) == [(34, last)]
    assert runs(text, 42) == []


@pytest.mark.parametrize("hidden", [f"/* it's {FAKE} */", f"#50=IFCMATERIAL('{FAKE}',$,$);", "#50=IFCMATERIAL('/*');"])
def test_what_a_text_or_a_comment_holds_is_no_statement(hidden):
    assert runs(f"\n{hidden}{SET}") == runs(SET)


@pytest.mark.parametrize(
    ("plain", "otherwise"),
    [
        pytest.param("#12,1.,$", "#12,2.,$", id="scaled"),
        pytest.param("#12,1.,$", "#12,1.,$,$", id="an attribute too many"),
        pytest.param("#12,1.,$", "#2,1.,$", id="a direction for a point"),
        pytest.param("(#2,$", "(#11,$", id="a point for a direction"),
        pytest.param("1.5E2,-2.5,0.", "150,-2,0", id="integers"),
        pytest.param("1.5E2,-2.5,0.", "150.,-2.5", id="in plan"),
        pytest.param("1.5E2", "0150.", id="a leading zero"),
        pytest.param("1.5E2", "1.5E999", id="infinite"),
        pytest.param("\n#13=", f"{FAKE}#13=", id="a number twice"),
        pytest.param("\n#13=", "\n/* unclosed\n#13=", id="an open comment"),
        pytest.param("'It''s mapped'", "'\\S\\''", id="an escaped apostrophe"),
    ],
)
def test_a_set_that_is_not_plain_is_left_to_the_parser(plain, otherwise):
    assert plain in SET
    assert runs(SET.replace(plain, otherwise)) == []


@pytest.mark.parametrize(
    ("statement", "second_mm"),
    [
        pytest.param(SECOND[0], 150, id="plain"),
        pytest.param(f"{SECOND[1]} = IFCCARTESIANPOINT( (0., 170., 0.) );", 170, id="spaced"),
        pytest.param(f"/*\n{SECOND[0]}\n*/ {SECOND[1]}=IFCCARTESIANPOINT((0.,170.));", 170, id="edited by hand"),
    ],
)
def test_a_file_gives_the_bars_that_the_open_model_gives(tmp_path, statement, second_mm):
    path = tmp_path / "row.ifc"
    path.write_text(TEXT.replace(SECOND[0], statement))

    for model in (path, ifcopenshell.open(path)):
        bars = read_structure([model], Progress()).bars
        assert np.sort(bars.boxes()[:, 1]).tolist() == [0, second_mm, 300]


def test_the_sets_of_a_plain_file_are_scanned():
    (body,) = read_copies(scan([TEXT.encode()])).bodies

    assert [shifts for _, shifts in runs(TEXT, body)] == [[[0, 0, 0], [0, 150, 0], [0, 300, 0]]]
