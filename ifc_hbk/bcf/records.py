"""What a later run must know of a topic.

Viewers and servers keep only a topic's standard parts, so it travels as the last line of the description. Stored
archives depend on this format. Later fields follow in a stream of their own, which 0.1.0 passes over.
"""

import base64
import re
import zlib
from collections.abc import Sequence
from enum import StrEnum
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import orjson

from ifc_hbk.bcf.evidence import Evidence, Ground
from ifc_hbk.model.ids import stable_id
from ifc_hbk.model.layout import Layout, ProjectKey, Spot

VIEW, OF_JOINT, OF_TYPE = "viewpoint", "joint", "type"  # kinds of own GUID; a later comment's kind is its State
_MARK = "ifc-hbk:1:"
_LINE = re.compile(rf"\[{_MARK}([A-Za-z0-9_\s-]+)\]")
_STUMP = re.compile(rf"\[{_MARK}[A-Za-z0-9_\s.…-]*$")
_WORD = 60  # letters, so that a viewer can fold the line
_MOST_BYTES = 4 << 20
_MOST_NUMBER = 10**13
# What most records hold, which deflate then need not spell out.
_COMMON = (
    b'"intermediate","ordinary","aci-352r-02","aci-318-19","sni-2847-2013","material.concrete","material.steel",'
    b'"beam.size","column.size","joint.depth","joint.hook","joint.strong-column","joint.hoop-spacing",'
    b'"joint.hoop-area","mended","missing","unchecked","open",false,true,[0,0,0,0],0,[[0],[0],[0]],'
    b'[["joint.shear","sni-2847-2019","special",true,'
)
_COMMON_LATER = (
    b'"schedule":[1,0,0,0],"gravity_load":[,"beam_shear":[,"column_shear":[,"slab":[,"slab_bars":[,"beam_hoops":['
    b'"column_hoops":[,"beam_fy":[,"beam_fc":[,"beam_bars":[,"column_fy":[,"fyt":[,"greatest_pu":[2,0,0,0],'
    b'"column_fc":[2,2,0,0],"column_bars":[2,2,"joint_hoops":[1,1,0,0]}]]'
)


class State(StrEnum):
    """What this program last said of a topic."""

    OPEN = "open"
    MENDED = "mended"
    WAIVED = "waived"
    OVERRULED = "overruled"  # a person closed it, and it still fails
    ELSEWHERE = "elsewhere"  # its fault goes on in a type's topic
    UNCHECKED = "unchecked"
    MISSING = "missing"


class Fault(NamedTuple):
    """A rule that raised the topic and has not been seen to pass since."""

    rule: str
    standard: str
    frame: str
    failing: bool  # else for review
    thousandths: int | None  # of its ratio


class Written(NamedTuple):
    """Digests of what this program wrote, to tell people's edits by. 0 is equal to nothing."""

    title: int = 0
    priority: int = 0
    description: int = 0


class Record(NamedTuple):
    origin: str  # the start of the topic's GUID, which a copy of the topic does not share
    key: ProjectKey
    layout: Layout
    spots: tuple[Spot, ...]
    members: tuple[int, ...]  # for a type: how many of its members are at fault at each spot
    type_id: str  # for a type: the start of the GUID that it would be given now
    state: State
    faults: tuple[Fault, ...]
    result: int  # a digest that no language and no turn of the building changes
    written: Written = Written()
    evidence: tuple[Evidence, ...] = ()  # at each spot; none in a record of 0.1.0
    model: int = 0  # the tag of the model's names, by which a twin is told from it; 0 in a record of 0.1.0


def digest(text: str) -> int:
    """Blind to white space, which XML readers change at will."""
    return zlib.crc32("".join(text.split()).encode("utf-8", "replace")) % 999_999 + 1


def own_guid(topic: str, kind: str, *content: str | int) -> str:
    """For a comment or a viewpoint. It ends in a check of its start, by which it is known as this program's."""
    start = stable_id(topic, kind, *content)[:-8]
    return start + stable_id(topic, kind, start)[-8:]


def is_own(guid: str, topic: str, kind: str) -> bool:
    return guid[14:15] == "5" and guid[-8:] == stable_id(topic, kind, guid[:-8])[-8:]


def line_of(record: Record) -> str:
    layout, (first, *rest) = record.layout, record.spots
    # Steps from one value to the next repeat, and so pack well. Only the first spot keeps its names.
    fields = [
        record.origin,
        list(record.key),
        [list(layout.datum), layout.angle, _steps(layout.columns), _steps([(z,) for z in layout.levels])],
        list(layout.storeys),
        _steps([(*spot[:5], spot.height_mm) for spot in (first, *rest)]),
        [first.storey, first.place],
        list(record.members),
        record.type_id,
        record.state,
        [list(fault) for fault in record.faults],
        record.result,
        list(record.written),
    ]
    later = _packed([record.model, record.evidence], _COMMON_LATER) if record.model or record.evidence else b""
    text = base64.urlsafe_b64encode(_packed(fields, _COMMON) + later).decode().rstrip("=")
    return f"[{_MARK}{' '.join(text[start : start + _WORD] for start in range(0, len(text), _WORD))}]"


def split(description: str) -> tuple[str, Record | None]:
    """The description without its record, and the record if it is whole."""
    for found in reversed(list(_LINE.finditer(description))):
        try:
            fields, later = _unpacked(base64.urlsafe_b64decode("".join(found[1].split()) + "=="), _COMMON)
            record = _with_later(_record(fields), *_unpacked(later, _COMMON_LATER)[0]) if later else _record(fields)
        except (ValueError, TypeError, zlib.error):
            continue
        return f"{description[: found.start()].rstrip()}\n\n{description[found.end() :].strip()}".strip(), record
    return description.strip(), None


def start_of(text: str) -> str:
    """Of a description that may have been cut short: without its white space, an ellipsis, or the stump of a record."""
    return "".join(_STUMP.sub("", text).split()).rstrip(".…")


def _packed(fields: object, common: bytes) -> bytes:
    packer = zlib.compressobj(9, zdict=common)
    return packer.compress(orjson.dumps(fields, default=list)) + packer.flush()


def _unpacked(packed: bytes, common: bytes) -> tuple[list[Any], bytes]:
    """The fields, and what follows them."""
    unpacker = zlib.decompressobj(zdict=common)
    fields = orjson.loads(unpacker.decompress(packed, _MOST_BYTES))
    if not unpacker.eof:
        raise ValueError
    return fields, unpacker.unused_data


def _with_later(record: Record, model: int, evidence: list[Any], *_later: object) -> Record:
    if len(evidence) not in (0, len(record.spots)):
        raise ValueError
    grounds = tuple({str(name): Ground(*_whole(numbers)) for name, numbers in dict(one).items()} for one in evidence)
    return record._replace(evidence=grounds, model=_whole([model])[0])


def _record(fields: list[Any]) -> Record:
    origin, (name, chosen), plan, storeys, places, names, members, type_id, state, faults, result, written = fields
    (x, y, z, turn), angle, columns, levels = plan
    lowest, last_but_one = storeys
    columns, levels = tuple((x, y) for x, y in _values(columns)), tuple(level for (level,) in _values(levels))
    layout = Layout(_whole([x, y, z, turn]), _whole([angle])[0], columns, levels, _whole([lowest, last_but_one]))
    first, *rest = (Spot(x, y, z, side, members, height_mm=h) for x, y, z, side, members, h in _values(places))
    storey, place = _whole(names)
    spots = (first._replace(storey=storey, place=place), *rest)
    if not (layout.columns and layout.levels and faults) or len(members) != (len(spots) if str(type_id) else 0):
        raise ValueError
    faults = tuple(
        Fault(str(rule), str(standard), str(frame), bool(failing), None if ratio is None else _whole([ratio])[0])
        for rule, standard, frame, failing, ratio in faults
    )
    key, digests = ProjectKey(str(name), bool(chosen)), (_whole([result])[0], Written(*_whole(written)))
    return Record(str(origin), key, layout, spots, _whole(members), str(type_id), State(state), faults, *digests)


def _steps(rows: Sequence[tuple[int, ...]]) -> list[list[int]]:
    return [[now - before for before, now in pairwise((0, *column))] for column in zip(*rows, strict=True)]


def _values(steps: list[list[int]]) -> list[tuple[int, ...]]:
    return list(zip(*(accumulate(_whole(column)) for column in steps), strict=True))


def _whole(values: list[Any]) -> tuple[int, ...]:
    if not all(isinstance(value, int) and abs(value) < _MOST_NUMBER for value in values):
        raise ValueError
    return tuple(values)
