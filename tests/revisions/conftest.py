import io

import pytest
from PIL import Image

from ifc_hbk.bcf import editing
from ifc_hbk.model.memo import Memory
from tests.revisions.support import Project

SHARED = Memory()


@pytest.fixture
def project(tmp_path, monkeypatch):
    """For speed, its runs share what the rules have worked out, and pictures are stand-ins that differ as real ones."""

    def stand_in(finding, faults, _say):
        stream = io.BytesIO()
        Image.new("L", (1, 1)).save(stream, "PNG")
        return stream.getvalue() + repr((finding.joint.label, [part.ratio for _, part in faults])).encode()

    monkeypatch.setattr(editing, "snapshot", stand_in)
    monkeypatch.setattr("ifc_hbk.pipeline.project.Memory", lambda **_: SHARED)
    return Project(tmp_path)
