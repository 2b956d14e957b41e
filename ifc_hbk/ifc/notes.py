"""What the reader has to say about the whole model."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ifc_hbk.ifc.file.entities import IfcFile
from ifc_hbk.ifc.members.classify import Sifted
from ifc_hbk.model.basics import Strength
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.structure import Bars, MapConversion, ModelFile, Note, Unread
from ifc_hbk.notation.grades import K_FACTOR, customary_cube

_MOST_READINGS = 12
_NEAR_MM = 1000.0


def census(file: IfcFile) -> Counter[str]:
    """What a file holds in place of a frame."""
    unclassed = len(file.by_type("IfcBuildingElementProxy")) + len(file.by_type("IfcMember"))
    return Counter(analysis=len(file.by_type("IfcStructuralCurveMember")), unclassed=unclassed)


def why_nothing(frame: Sifted, bars: Bars, unread: Sequence[Unread], others: Counter[str]) -> Iterator[Note]:
    if frame.beams and frame.columns:
        return
    lacking = "columns" if frame.beams else "beams"
    if reasons := Counter(aside.reason for aside in frame.aside if aside.is_column == (lacking == "columns")):
        why = message(f"nothing.{lacking}_aside", count=reasons.total(), reason=message(reasons.most_common()[0][0]))
    elif any(item.kind == "member" for item in unread):
        why = message("nothing.unread")
    elif frame.beams or frame.columns:
        why = message(f"nothing.no_{lacking}")
    elif others["analysis"]:
        why = message("nothing.analysis", count=others["analysis"])
    elif len(bars):
        why = message("nothing.bars")
    else:
        why = message("nothing.unclassed", count=others["unclassed"]) if others.total() else message("nothing.empty")
    yield Note("nothing-to-check", why)


def of_unread(unread: Iterable[Unread]) -> Iterator[Note]:
    for (kind, reason), group in grouped(((item.kind, item.reason), item.element) for item in unread).items():
        yield Note(f"unread-{kind}s", message(f"note.unread_{kind}s", count=len(group), reason=reason), tuple(group))


def of_files(repeated: Sequence[str], files: Sequence[ModelFile], frame: Sifted, bars: Bars) -> Iterator[Note]:
    if repeated:
        yield Note("repeated-file", message("note.repeated_file", files=tuple(repeated)))
    mapped = [(file.name, file.map_conversion) for file in files if file.map_conversion]
    if other := tuple(name for name, conversion in mapped if _apart(conversion, mapped[0][1])):
        yield Note("other-coordinates", message("note.other_coordinates", files=other, first=mapped[0][0]))
    ends = [*((beam.start, beam.end) for beam in frame.beams), *((c.base, c.head) for c in frame.columns)]
    if len(files) > 1 and ends and len(bars):
        points = np.reshape(ends, (-1, 3))
        near = ((bars.origins > points.min(axis=0) - _NEAR_MM) & (bars.origins < points.max(axis=0) + _NEAR_MM)).all(1)
        placed = {bars.elements[index].file for index in np.unique(bars.element_index[near]).tolist()}
        if apart := {element.file for element in bars.elements} - placed:
            yield Note("bars-apart", message("note.bars_apart", files=tuple(sorted(file.name for file in apart))))


def of_members(frame: Sifted) -> Iterator[Note]:
    for reason, group in grouped((aside.reason, aside.element) for aside in frame.aside).items():
        yield Note("set-aside", message("note.set_aside", count=len(group), reason=message(reason)), tuple(group))
    assumed = [member.element for member in frame.members if member.concrete.assumed]
    counted = {"assumed-concrete": assumed, "restored-section": frame.restored, "duplicate-members": frame.repeated}
    for code, elements in counted.items():
        if once := tuple(dict.fromkeys(elements)):
            yield Note(code, message(f"note.{code.replace('-', '_')}", count=len(once)), once)


def of_strengths(frame: Sifted, bars: Bars, implausible: set[str]) -> Iterator[Note]:
    if found := _readings(member.concrete.fc for member in frame.members):
        yield Note("concrete-strength", message("note.concrete_strength", readings=found))
    if found := _readings(shape.fy for shape in bars.shapes):
        yield Note("steel-strength", message("note.steel_strength", readings=found))
    if implausible:
        values = tuple(sorted(implausible)[:_MOST_READINGS])
        yield Note("implausible-strength", message("note.implausible_strength", values=values))


def _readings(strengths: Iterable[Strength | None]) -> tuple[Message, ...]:
    """One source for each strength."""
    origins: dict[float, str] = {}
    for strength in sorted(set(filter(None, strengths))):
        origins.setdefault(strength.mpa, strength.origin)
    return tuple(
        message("reading.cube", mpa=mpa, origin=origin, factor=K_FACTOR, cube=cube)
        if (cube := customary_cube(mpa, origin))
        else message("reading.strength", mpa=mpa, origin=origin)
        for mpa, origin in origins.items()
    )


def _apart(first: MapConversion, second: MapConversion) -> bool:
    return math.dist(first.shift_mm, second.shift_mm) >= 5 or abs(first.angle - second.angle) >= 1e-4
