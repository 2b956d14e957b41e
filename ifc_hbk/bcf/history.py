"""The previous BCF, sorted into this program's topics and other people's."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from ifc_hbk.bcf.conversion import completed, converted
from ifc_hbk.bcf.evidence import SOME_BARS, Evidence
from ifc_hbk.bcf.markup import Markup
from ifc_hbk.bcf.nodes import parsed
from ifc_hbk.bcf.reading import GUID, Archive, Folder, read_archive
from ifc_hbk.bcf.records import OF_JOINT, OF_TYPE, VIEW, Fault, Record, State, is_own, split
from ifc_hbk.model.ids import stable_id
from ifc_hbk.model.layout import Earlier, ProjectKey, Sought, Spot, place_tag, tag
from ifc_hbk.model.message import message
from ifc_hbk.model.options import BCF_VERSIONS, Options
from ifc_hbk.model.structure import Note
from ifc_hbk.model.traits import SIZES, Role, Traits

MISSING_LABEL = "missing"
_HALF_BEAM_MM = 250
_NOWHERE_MM = -(10**12)


class Known(NamedTuple):
    """A topic that this program raised. If its record is gone, the rest is inferred from what viewers leave."""

    folder: Folder
    text: str  # its description without the record
    record: Record | None
    state: State
    faults: tuple[Fault, ...]
    sought: Sought
    evidence: tuple[Evidence, ...]  # at each of its spots

    @property
    def markup(self) -> Markup:
        return self.folder.markup


@dataclass(frozen=True)
class History:
    archive: Archive  # in the version that will be written
    known: dict[str, Known]
    notes: tuple[Note, ...]

    @property
    def earlier(self) -> Earlier:
        guids = frozenset(name for folder in self.archive.folders for name in (folder.markup.guid, folder.name.lower()))
        guid, name = self.archive.project
        key = ProjectKey(name, True) if guid == project_id(name) else None
        return Earlier(self.archive.file, tuple(known.sought for known in self.known.values()), guids, key)


def project_id(key: str) -> str:
    return stable_id(key, "project")


def read_history(path: Path, options: Options, traits: Mapping[str, Traits]) -> History:
    read = read_archive(path)
    version = options.bcf.version or (read.version if read.version in BCF_VERSIONS else BCF_VERSIONS[0])
    archive, notes = converted(read, version), []
    if version != read.version:
        key = "previous.converted_2_0" if read.version == "2.0" else "previous.converted"
        notes.append(Note("previous-converted", message(key, file=read.file, version=read.version, to=version)))
    starts = {folder.markup.guid[:8] for folder in archive.folders}
    known = {
        folder.markup.guid: one
        for folder in archive.folders
        if GUID.fullmatch(folder.markup.guid) and (one := _known(folder, starts, options, traits))
    }
    if archive.folders and not known:
        notes.append(Note("previous-foreign", message("previous.all_foreign", file=read.file)))
    return History(archive, known, tuple(notes))


def _known(folder: Folder, starts: set[str], options: Options, traits: Mapping[str, Traits]) -> Known | None:
    markup = folder.markup
    guid, lost = markup.guid, MISSING_LABEL in markup.labels
    text, record = split(markup["Description"])
    folder = folder._replace(markup=completed(markup))
    if record:
        # A copy that someone made of a topic is theirs. But a server may also have given the topic itself a new GUID.
        if not guid.startswith(record.origin) and record.origin in starts:
            return None
        sought = Sought(guid, record.key, record.layout, record.spots, bool(record.type_id), lost)
        evidence = record.evidence or _shown(folder, record.faults, len(record.spots), traits)
        return Known(folder, text, record, record.state, record.faults, sought, evidence)

    kinds = [k for one in markup.comments for k in (OF_JOINT, OF_TYPE, *State) if is_own(one.guid, guid, k)]
    rules = [label for label in markup.labels if _is_rule(label, traits)]
    if not kinds and not (guid[14] == "5" and rules and markup["CreationAuthor"] == options.bcf.author):
        return None
    label = markup["Title"].partition(": ")[0]
    by_rules = " / " not in label and all(traits.get(rule, Traits()).by_type for rule in rules)
    of_type = OF_TYPE in kinds or (OF_JOINT not in kinds and by_rules)
    state = next((kind for kind in reversed(kinds) if isinstance(kind, State)), State.OPEN)
    faults = tuple(Fault(rule, standard, options.frame, True, None) for rule in rules for standard in options.standards)
    spot = Spot(*_boxed(folder), storey=tag(label.rpartition(" / ")[0]), place=place_tag(label))
    sought = Sought(guid, None, None, (spot,), of_type, lost)
    return Known(folder, text, None, state, faults, sought, _shown(folder, faults, 1, traits))


def _shown(folder: Folder, faults: Iterable[Fault], spots: int, traits: Mapping[str, Traits]) -> tuple[Evidence, ...]:
    """With no evidence on record, the view of the first joint still tells whether bars were drawn there."""
    view = next((one for one in folder.markup.views if is_own(one.guid, folder.markup.guid, VIEW)), None)
    try:
        root = parsed(folder.files.get(view.file, b"") if view else b"")
        drawn = len(root.findall("Components/Visibility/Exceptions/*")) > len(root.findall("Components/Selection/*"))
    except (etree.XMLSyntaxError, ValueError):
        drawn = False
    needs_bars = any(traits.get(fault.rule, Traits()).role not in (*SIZES, Role.CONCRETE) for fault in faults)
    return SOME_BARS if drawn and needs_bars else {}, *[{}] * (spots - 1)


def _is_rule(label: str, rules: Iterable[str]) -> bool:
    """It may be one of a later release, in a group that this one knows."""
    found = re.fullmatch(r"([a-z]+\.)[a-z-]+", label)
    return bool(found and any(rule.startswith(found[1]) for rule in rules))


def _boxed(folder: Folder) -> tuple[int, int, int]:
    """The top of the joint, about, from the centre of the section box of the topic's own viewpoint."""
    markup = folder.markup
    for view in sorted(markup.views, key=lambda view: not is_own(view.guid, markup.guid, VIEW)):
        try:
            planes = parsed(folder.files.get(view.file, b"")).findall("ClippingPlanes/ClippingPlane/Location")
            x, y, z = (sum(float(plane.findtext(axis, "")) for plane in planes) / 6 * 1000 for axis in "XYZ")
        except (etree.XMLSyntaxError, ValueError):
            continue
        if len(planes) == 6 and math.hypot(x, y, z) < -_NOWHERE_MM:
            return round(x), round(y), round(z) + _HALF_BEAM_MM
    return 0, 0, _NOWHERE_MM
