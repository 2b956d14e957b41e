"""A cell that holds an error, or a formula with no value, is never read as empty or as 0."""

import struct
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt

from ifc_hbk.tables.files import read_sheets
from ifc_hbk.tables.sheet import error_in
from tests.tables.support import range_kn, sample, say, write_workbook


def as_xls(path):
    book = xlwt.Workbook()
    book.add_sheet("Other")
    sheet = book.add_sheet("Bars")
    sheet.write(0, 0, "Mark")
    sheet.row(2).set_cell_error(3, "#REF!")
    book.save(path)


def as_xlsb(path):
    def record(kind, body=b""):
        return bytes([kind] if kind < 128 else [kind % 128 + 128, kind // 128]) + bytes([len(body)]) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    cells = record(0, bytes(17)) + record(6, bytes(8) + wide("Mark"))
    cells += record(0, struct.pack("<I", 2) + bytes(13)) + record(3, struct.pack("<IIB", 3, 0, 0x17))
    sheets = record(143) + record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("Bars")) + record(144)
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("xl/workbook.bin", record(131) + sheets + record(157, bytes(26)) + record(132))
        link = f'<Relationship Id="rId1" Type="{kind}" Target="worksheets/sheet1.bin"/>'
        archive.writestr("xl/_rels/workbook.bin.rels", f"<Relationships>{link}</Relationships>")
        size = record(148, struct.pack("<4I", 0, 2, 0, 3))
        archive.writestr(
            "xl/worksheets/sheet1.bin", record(129) + size + record(145) + cells + record(146) + record(130)
        )


def as_ods(path):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    spaces += ' xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
    rows = """<table:table-row><table:table-cell office:value-type="string"><text:p>Mark</text:p></table:table-cell>
        </table:table-row><table:table-row><table:table-cell/></table:table-row><table:table-row>
        <table:table-cell table:number-columns-repeated="3"/><table:table-cell office:value-type="string"
        office:string-value="" calcext:value-type="error"><text:p>#REF!</text:p></table:table-cell></table:table-row>"""
    rows = " ".join(rows.split()).replace("> <", "><")
    sheet = f'<office:spreadsheet><table:table table:name="Bars">{rows}</table:table></office:spreadsheet>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        body = f"<office:body>{sheet}</office:body>"
        archive.writestr("content.xml", f"<office:document-content {spaces}>{body}</office:document-content>")


def as_xlsx(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Bars")
        sheet.write(0, 0, "Mark")
        sheet.write_formula(2, 3, "=#REF!", None, "#REF!")


@pytest.mark.parametrize("save", [as_xls, as_xlsb, as_ods, as_xlsx])
def test_an_error_keeps_its_cell_in_every_form_of_workbook(tmp_path, save):
    save(tmp_path / "book")
    (sheet,) = read_sheets(tmp_path / "book")

    assert sheet.rows == [["Mark", "", "", ""], [""] * 4, ["", "", "", "#REF!"]]


def test_errors_in_other_languages():
    assert all(map(error_in, ["#NILAI!", "#DIV/0!", "#N/A", "#¡VALOR!", "Err:502"]))
    assert not any(map(error_in, ["#5", "#", "K1", 0.0]))
    assert "#NILAI!" in say(error_in("#NILAI!"))


def test_a_formula_that_a_script_saved_has_no_value(tmp_path):
    rows = [["Column", "Pu (kN)"], ["K1", 300], ["K1", "=7000+500"]]
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "empty.xlsx")

    for path in (write_workbook(tmp_path / "zero.xlsx", [rows]), tmp_path / "empty.xlsx"):
        assert "cell B3: its formula was saved without its value" in sample().refusal(path)


def test_a_formula_that_was_worked_out_may_give_zero(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.calc_on_load = False
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["Column", "K1", "K1"])
        sheet.write_column(0, 1, ["Pu (kN)", 900, "=5-5"])

    assert range_kn(sample().load(tmp_path / "a.xlsx")[0]["Atap / B-2"].below) == (0, 900)
