"""What the command is measured against, each as the whole text of a program that is given paths."""

IMPORT = "import ifcopenshell"

OPEN = "import sys, ifcopenshell; ifcopenshell.open(sys.argv[1])"

TESSELLATE = """
import sys, ifcopenshell, ifcopenshell.geom
model, settings = ifcopenshell.open(sys.argv[1]), ifcopenshell.geom.settings()
for bar in model.by_type("IfcReinforcingBar"):
    ifcopenshell.geom.create_shape(settings, bar)
"""

READ_WORKBOOK = """
import sys, python_calamine
workbook = python_calamine.CalamineWorkbook.from_path(sys.argv[1])
for name in workbook.sheet_names:
    workbook.get_sheet_by_name(name, load_merged_cells=True).to_python()
"""
