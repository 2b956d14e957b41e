"""A joint's drawn steel, moved into the members of a resized structure. It keeps its distance from the faces."""

from collections.abc import Sequence
from typing import Any

from ifc_hbk.cage.generated import layouts
from ifc_hbk.detailing.designs import Detailed
from ifc_hbk.detailing.edits import changes, present
from ifc_hbk.model.design import BeamEnd, JointDesign
from ifc_hbk.model.edits import Changed
from ifc_hbk.model.found import Doubt
from ifc_hbk.model.hoops import weakest_set
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.keys import replace
from ifc_hbk.model.template import Heading

_OF_JOINT = ("stub_above_mm", "above_centre_mm", "projections", "on_beam", "meets_wall")
_OF_COLUMN = ("section", "height_mm", "clear_mm", "under_wall")
_OF_BEAM = ("seat", "shape", "flange", "support", "span_mm", "centres_mm")
_OF_CONCRETE = (Heading.SIZE, Heading.FC)


def refitted(bare: Detailed, was: Detailed, joint: Joint, places: Sequence[int | None]) -> Detailed:
    """`was` is of `joint`, in the model. `places` has, for each of the members, its place among those of that one."""
    if not was.design.drawn:
        return bare
    names = [*was.design.members]
    old = {name: names[place] for name, place in zip(bare.design.members, places, strict=True) if place is not None}
    design = _in_columns(was.design, bare.design, old)
    parts = dict(zip(names, joint.parts, strict=True))
    members = {}
    for name, before in old.items():
        end, new = design.members[before], bare.design.members[name]
        if isinstance(end, BeamEnd) and isinstance(new, BeamEnd):
            end = changes.reseated(end, new.seat)
        members[name] = _like(end, new, _OF_BEAM if isinstance(end, BeamEnd) else _OF_COLUMN, parts[before].doubts)
    whole = bare.design.with_members(members)
    design = replace(
        _like(design, whole, _OF_JOINT, joint.doubts), below=whole.below, above=whole.above, beams=whole.beams
    )
    design = _through_joint(design, was.design)
    new_names = {before: name for name, before in old.items()}
    of_steel = (one for one in was.disputes if one.heading not in _OF_CONCRETE and one.member in new_names)
    disputes = (*bare.disputes, *(one._replace(member=new_names[one.member]) for one in of_steel))
    is_in_place = design.seats == was.design.seats and _sections(design) == _sections(was.design)
    return (was if is_in_place else bare)._replace(design=design, disputes=disputes)


def _sections(design: JointDesign) -> list[object]:
    return [column.section for column in design.columns.values()]


def _in_columns(design: JointDesign, bare: JointDesign, old: dict[str, str]) -> JointDesign:
    for name, column in bare.columns.items():
        if name in old and design.columns[old[name]].section != column.section:
            design = changes.resized(Changed(design), [old[name]], column.section).design
    return design


def _like(whole: Any, new: Any, names: Sequence[str], stale: Sequence[Doubt]) -> Any:  # noqa: ANN401
    """With the other's geometry, and with its doubts in place of those that the old geometry raised."""
    kept = [doubt for doubt in whole.doubts if doubt not in stale or doubt in new.doubts]
    doubts = (*kept, *(doubt for doubt in new.doubts if doubt not in kept))
    return replace(whole, doubts=doubts, **{name: getattr(new, name) for name in names})


def _through_joint(design: JointDesign, was: JointDesign) -> JointDesign:
    """A joint of another height has its weakest hoops throughout, at their widest spacing."""
    hoops, spec = design.hoops, present.of_column(was.below, was).joint_hoops
    if not (hoops and spec) or design.height_mm == was.height_mm:
        return design
    weakest = weakest_set(one for _, one in hoops.sets)
    return replace(design, hoops=layouts.evenly_through(design.height_mm, weakest, spec.spacing_mm, hoops.source))
