"""From the files given with --loads to the forces at each joint."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from ifc_hbk.frame.column_ends import End, column_ends, floors_of, widened
from ifc_hbk.loads.analysis.alignment import Target
from ifc_hbk.loads.analysis.by_geometry import Found
from ifc_hbk.loads.analysis.matching import analysis_loads
from ifc_hbk.loads.plain import plain_loads
from ifc_hbk.loads.table_kinds import read_load_files
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.loads import AnalysisOptions, ColumnLoad, JointLoads
from ifc_hbk.model.message import listed, message
from ifc_hbk.model.structure import Note, Structure


def joint_loads(
    paths: Sequence[Path], joints: Sequence[Joint], structure: Structure, options: AnalysisOptions
) -> tuple[list[JointLoads], list[Note]]:
    """The loads of each joint, and notes on their sources. `joints` are all of the model's, named and in order."""
    if not paths:
        return [JointLoads(beam_shears_n=(None,) * len(joint.arms)) for joint in joints], []
    rows, export, notes = read_load_files(paths, options)
    floors = floors_of(joints, structure.storeys)
    ends = column_ends(joints, floors)
    found = Found()
    if export.forces:
        link = options.link_property or ""
        labels = {element: one.properties[link] for element, one in structure.facts.items() if link in one.properties}
        target = Target(joints, ends, floors, structure.grids, labels, structure.placement)
        found = analysis_loads(export, target, options)
    if rows:
        typed, remarks = plain_loads(rows, ends, floors, options)
        found.loads |= {
            end: widened(found.loads[end], load) if end in found.loads else load for end, load in typed.items()
        }
        found.notes += remarks

    loads = {(end.joint, end.above): load for end, load in found.loads.items()}
    alone = {end.joint: min(keys) for end, keys in found.frames.items() if not end.above and len(keys) == 1}
    results = [
        JointLoads(
            below=loads.get((joint, False)),
            above=loads.get((joint, True)),
            beam_shears_n=tuple(found.shears_n.get(arm) for arm in joint.arms),
            analysis_ratios=export.ratios.get(alone[joint]) if joint in alone else None,
        )
        for joint in joints
    ]
    return results, [*found.notes, *notes, *_unloaded(ends, found.loads)]


def _unloaded(ends: Sequence[End], loads: Mapping[End, ColumnLoad]) -> Iterator[Note]:
    if missing := [end for end in ends if end not in loads and not end.joint.exclusion]:
        types = (" / ".join(filter(None, (end.column.mark, end.floor and end.floor.name))) for end in missing)
        groups = grouped(zip(types, (end.joint.label for end in missing), strict=True))
        names = [message("tables.row", name=name, place=listed(labels, 3)) for name, labels in groups.items()]
        text = message("tables.note.unloaded", count=len(missing), names=listed(names))
        yield Note("loads-columns-unmatched", text, tuple(dict.fromkeys(end.column.element for end in missing)))
