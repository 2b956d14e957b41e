"""Checks a tower, changes one cell of its schedule and checks again: python -m benchmarks.editing MODEL STOREYS OUT"""

import sys
import time
from pathlib import Path

import orjson
import psutil

from ifc_hbk.model.inputs import Rows
from ifc_hbk.model.options import Options
from ifc_hbk.pipeline.project import Project
from ifc_hbk.pipeline.workers import collect_seldom

_HEADINGS = "Mark,Storey,Top,Bottom,Bars,Bars per face,Hoops,Joint hoops,fy,fyt"


def schedule(storeys: int, edited: str) -> Rows:
    """A row for each mark and storey, of which no two storeys are alike. The edited cell is a beam's top bars."""
    lines = [_HEADINGS]
    for floor in range(storeys):
        storey, spacing = "Atap" if floor == storeys - 1 else f"Lantai {floor + 2}", 80 + floor
        lines.append(f"K1,{storey},,,16D25,5x5,5D13-{spacing},5D13-{spacing},420,420")
        lines.append(f"B1,{storey},{edited if floor == storeys // 2 else '5D19'},3D19,,,2D13-{spacing},,420,420")
        lines.append(f"B2,{storey},4D19,3D19,,,2D13-{spacing},,420,420")
    return Rows("schedule", tuple(tuple(line.split(",")) for line in lines))


if __name__ == "__main__":
    collect_seldom()
    model, storeys, costs = sys.argv[1:]
    project, found = Project(), []
    for bars in ("5D19", "6D19"):
        start, cpu = time.perf_counter(), time.process_time()
        project.check([model], Options(schedule=schedule(int(storeys), bars)))
        found.append((time.perf_counter() - start, time.process_time() - cpu, psutil.Process().memory_info().rss / 1e6))
    Path(costs).write_bytes(orjson.dumps(found))
