"""Text as people's programs save it."""

import pytest

from ifc_hbk.notation.encodings import decoded

WESTERN = ["Ø10-150", "400 mm²", "600×600", "Hormigón é", "“K1” – fc’ 30", "½ ± µ", "\xa0", "D10-100"]
OTHERS = ["φ10-150", "∅10–150", "柱1", "Балка Б1", "Dầm chính"]
FILES = ["Mark,Hoops\nK1,{}\n", "Mark,Hoops\nK1,{} \n", "{};;\r\nKolom;Pu\r\nK1;1.200,5\r\n", 'name = "{}"\n']


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_short_file_reads_as_it_was_typed(encoding):
    typed = [file.format(cell) for file in FILES for cell in (WESTERN if encoding == "cp1252" else WESTERN + OTHERS)]

    assert [decoded(text.encode(encoding)) for text in typed] == typed


def test_a_title_in_another_code_page_leaves_the_rest_readable():
    rows = "\nMark,Bars,Hoops\nK1,12D22,4D13-100\nK2,16D25,4D13-100\nK3,8D19,2D10-100\n"

    assert decoded(f"柱リスト、改訂{rows}".encode("cp932")).endswith(rows)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("ending", [b"\x1a", bytes(489)])
def test_an_end_mark_or_padding_is_no_part_of_the_text(encoding, ending):
    assert decoded("Mark,Hoops\nK1,Ø10-150\n".encode(encoding) + ending) == "Mark,Hoops\nK1,Ø10-150\n"


def test_a_byte_that_windows_1252_lacks_spoils_no_other():
    assert decoded(b"Combo,Pu\nU1\x9d,500\nU2,\x96300\n") == "Combo,Pu\nU1\ufffd,500\nU2,–300\n"
