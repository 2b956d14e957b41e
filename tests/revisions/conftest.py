import io

import pytest
from PIL import Image

from ifc_hbk.drawing.snapshot import Snapshots
from tests.revisions.support import Project


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Its pictures are not drawn, which would take most of each test's time. They differ as the real ones do."""

    def stand_in(_self, finding, faults):
        stream = io.BytesIO()
        Image.new("L", (1, 1)).save(stream, "PNG")
        return stream.getvalue() + repr((finding.joint.label, [part.ratio for _, part in faults])).encode()

    monkeypatch.setattr(Snapshots, "png", stand_in)
    return Project(tmp_path)
