"""The files that the benchmarks read. Each is built when it is first asked for, and kept."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from benchmarks.analysis import write_forces
from benchmarks.towers import tower, unlike
from sample_models.concrete import building_of
from sample_models.export import Export, write_ifc

# Tekla and Allplan write a mapped item, an operator and a point for each bar of a set.
_SETS = Export(shared=False)
_AS_REVIT = Export(unit="m", mapped=False, bar_properties=True)

_BUILDERS: dict[str, Callable[[Path, int, int], object]] = {
    "tower.ifc": lambda path, storeys, lines: write_ifc(building_of(tower(storeys, lines)), path, _SETS),
    "failing.ifc": lambda path, storeys, lines: write_ifc(building_of(tower(storeys, lines, 1.0)), path, _SETS),
    "unlike.ifc": lambda path, storeys, lines: write_ifc(unlike(tower(storeys, lines)), path, _SETS),
    "single.ifc": lambda path, storeys, lines: write_ifc(building_of(tower(storeys, lines)), path, _AS_REVIT),
    "bare.ifc": lambda path, storeys, lines: write_ifc(
        building_of(replace(tower(storeys, lines), reinforced=False)), path
    ),
    "loads.xlsx": lambda path, storeys, lines: write_forces(tower(storeys, lines), path, combinations=6),
    "many_loads.xlsx": lambda path, storeys, lines: write_forces(tower(storeys, lines), path, combinations=84),
}


def built(name: str, folder: Path, storeys: int, lines: int = 10) -> Path:
    path = (folder / name).with_stem(f"{Path(name).stem}_{lines}x{lines}x{storeys}")
    if not path.exists():
        folder.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_suffix(".part")
        _BUILDERS[name](unfinished, storeys, lines)
        unfinished.replace(path)
    return path
