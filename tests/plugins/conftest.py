import pytest

from plugins.packing import pack


@pytest.fixture(scope="session")
def packed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packed")
    pack(folder)
    return folder


@pytest.fixture(scope="session")
def faulty_json(faulty, tmp_path_factory):
    return faulty.write(tmp_path_factory.mktemp("faulty"), "json")["json"].read_text(encoding="utf-8")
