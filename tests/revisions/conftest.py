import io
from dataclasses import replace
from functools import cache

import pytest
from PIL import Image

from ifc_hbk.bcf import editing
from ifc_hbk.pipeline import run as checking
from ifc_hbk.pipeline.verdicts import Assessor
from tests.revisions.support import Project

shared_assessor = cache(Assessor)


@pytest.fixture
def project(tmp_path, monkeypatch):
    """For speed, its runs share what the rules have worked out, and pictures are stand-ins that differ as real ones."""

    def assessor(options):
        return shared_assessor(replace(options, config=None, schedule=None, previous=None, project=None))

    def stand_in(finding, faults, _say):
        stream = io.BytesIO()
        Image.new("L", (1, 1)).save(stream, "PNG")
        return stream.getvalue() + repr((finding.joint.label, [part.ratio for _, part in faults])).encode()

    monkeypatch.setattr(editing, "snapshot", stand_in)
    monkeypatch.setattr(checking, "Assessor", assessor)
    return Project(tmp_path)
