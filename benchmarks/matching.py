"""Finds a model's joints and matches any workbook of forces to them: python -m benchmarks.matching MODEL [WORKBOOK]"""

import sys
from pathlib import Path

from ifc_hbk.loads.at_joints import joint_loads
from ifc_hbk.model.options import Options
from ifc_hbk.pipeline.project import Project

if __name__ == "__main__":
    model, *workbooks = map(Path, sys.argv[1:])
    options = Options()
    frame = Project().scope([model], options)
    loads, _ = joint_loads(workbooks, frame.joints, frame.structure, options.analysis)
    if workbooks and not all(load.below and not load.below.enveloped for load in loads):
        sys.exit("Some joints were not given a load of their own.")
