"""What a floor is used for and what its walls are made of, in English or Indonesian."""

from collections.abc import Mapping

from ifc_hbk.model.message import message
from ifc_hbk.notation.cells import NotationError, squeeze

_USES = {
    "roof": "atap|dak|atap datar",
    "parking": "parkir|garasi|garage|car park|gedung parkir",
    "dwelling": "hunian|rumah|rumah tinggal|rumah susun|rusun|apartemen|asrama|residential|apartment|house|dormitory",
    "hotel": "hotel|penginapan",
    "office": "kantor|perkantoran|gedung kantor|gedung perkantoran|offices",
    "school": "sekolah|kampus|gedung sekolah|gedung kuliah|ruang kelas|classroom",
    "hospital": "rumah sakit|rs|puskesmas|klinik|clinic",
    "shop": "toko|pertokoan|ruko|pasar|mal|mall|retail|shops",
    "assembly": "pertemuan|ruang pertemuan|gedung pertemuan|aula|masjid|gereja|tempat ibadah|restoran|hall|restaurant",
    "store": "gudang ringan|light store|light storage",
    "library": "perpustakaan",
    "heavy_store": "gudang berat|heavy storage",
}
_WALLS = {
    "none": "tidak ada|tanpa|tanpa dinding",
    "light": "bata ringan|ringan|hebel|aac|lightweight",
    "brick": "bata|bata merah|batu bata|pasangan bata|setengah bata",
}


def parse_use(text: str) -> str:
    """A key of `USES_KPA`."""
    return _named(text, _USES, "notation.use")


def parse_walls(text: str) -> str:
    """A key of `WALLS_KPA`."""
    return _named(text, _WALLS, "notation.walls")


def _named(text: str, spellings: Mapping[str, str], refusal: str) -> str:
    for name, others in spellings.items():
        if squeeze(text) in map(squeeze, (name, *others.split("|"))):
            return name
    indonesian = tuple(others.partition("|")[0] for others in spellings.values())
    raise NotationError(message(refusal, text=text, names=tuple(spellings), indonesian=indonesian))
