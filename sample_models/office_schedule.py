"""The office's bar schedule, laid out as on its drawings. Columns are listed by the floor that they stand on."""

from datetime import datetime
from pathlib import Path

from xlsxwriter import Workbook

_NOTES = [
    "CATATAN:",
    "1. Mutu beton fc' = 30 MPa",
    "2. Mutu baja tulangan dan sengkang BjTS 420B",
    "3. Selimut beton 40 mm",
    "4. Tulangan pelat D10-200",
]
_COLUMNS = [
    ["TIPE", "K1", "", "K2", "", "K3"],
    ["LANTAI", "Lt. 1 s/d Lt. 3", "Lt. 4 s/d Lt. 6", "Lt. 1 s/d Lt. 3", "Lt. 4 s/d Lt. 6", "Atap"],
    ["DIMENSI", "750 x 750", "650 x 650", "700 x 700", "600 x 600", "500 x 500"],
    ["TUL. UTAMA", "20 D25", "20 D25", "20 D25", "16 D25", "12 D22"],
    [
        "SENGKANG TUMPUAN",
        "D13-100 (6 kaki)",
        "D13-100 (6 kaki)",
        "D13-100 (6 kaki)",
        "D13-100 (5 kaki)",
        "D13-100 (4 kaki)",
    ],
    [
        "SENGKANG LAPANGAN",
        "D13-150 (6 kaki)",
        "D13-150 (6 kaki)",
        "D13-150 (6 kaki)",
        "D13-150 (5 kaki)",
        "D13-125 (4 kaki)",
    ],
    ["SENGKANG HBK", *["sama dengan tumpuan"] * 4, "D10-150"],
]
_BEAMS = [
    ["TIPE", "B1", "", "B2", "", "B3", "", "BK", "", "BB", "", "BA", ""],
    ["DIMENSI", "350 x 600", "", "400 x 650", "", "350 x 550", "", "300 x 500", "", "300 x 400", "", "250 x 450", ""],
    ["POSISI", *["TUMPUAN", "LAPANGAN"] * 6],
    [
        "TUL. ATAS",
        "5 D19",
        "3 D19",
        "5 D22",
        "3 D22",
        "4 D19",
        "2 D19",
        "5 D19",
        "3 D19",
        "3 D16",
        "2 D16",
        "3 D16",
        "2 D16",
    ],
    [
        "TUL. BAWAH",
        "3 D19",
        "4 D19",
        "3 D22",
        "4 D22",
        "3 D19",
        "3 D19",
        "3 D19",
        "3 D19",
        "3 D16",
        "3 D16",
        "2 D16",
        "3 D16",
    ],
    [
        "SENGKANG",
        "3D13-100",
        "D13-150",
        "3D13-100",
        "3D13-150",
        "3D10-75",
        "3D10-150",
        "3D10-100",
        "idem",
        "3D10-75",
        "3D10-150",
        "D10-150",
        "D10-200",
    ],
]


def write_schedule(path: Path) -> Path:
    with Workbook(path) as book:
        book.set_properties({"created": datetime(2026, 1, 1)})  # noqa: DTZ001
        title, cell = (
            book.add_format({"bold": True, "font_size": 14}),
            book.add_format({"border": 1, "align": "center"}),
        )
        for name, rows in (("KOLOM", _COLUMNS), ("BALOK", _BEAMS)):
            sheet = book.add_worksheet(name)
            sheet.set_column(0, len(rows[0]), 22 if name == "KOLOM" else 12)
            sheet.write(0, 0, f"TABEL PENULANGAN {name}", title)
            for row, texts in enumerate(rows, 2):
                for column, text in enumerate(texts):
                    if text and texts[column + 1 : column + 2] == [""]:
                        sheet.merge_range(row, column, row, column + 1, text, cell)
                    elif text:
                        sheet.write(row, column, text, cell)
            sheet.write_column(len(rows) + 3, 0, _NOTES)
    return path
