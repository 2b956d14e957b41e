"""A joint's cage for its pictures: the bars that are drawn, and the others as they can be placed."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

import numpy as np

from ifc_hbk.cage.generated.pieces import JOINT, Kind, Piece, pieces_of, to_draw
from ifc_hbk.cage.modelled import cage_of
from ifc_hbk.model import cage as groups
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.cage import Cage
from ifc_hbk.model.design import LAYERS, JointDesign
from ifc_hbk.model.findings import Finding
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import BELOW, beam_member
from ifc_hbk.model.rods import Rod
from ifc_hbk.model.structure import BarShape


def sketched(finding: Finding) -> Finding:
    """With the bars that only a schedule gives added to its cage. If there are none, it keeps the cage that it has."""
    design, shown = finding.design, finding.joint.shown_mm
    if all(finding.cage.groups.get(group) for group in _groups(design)):
        return finding
    return replace(finding, cage=_completed(finding.cage, to_draw(design, *shown), *shown))


def _groups(design: JointDesign) -> Iterator[str]:
    """Of the steel that it has."""
    for member, column in design.columns.items():
        yield from [groups.member_group(member, "bars")] * bool(column.bars)
        yield from [groups.member_group(member, "hoops")] * bool(column.hoops)
    for place, beam in enumerate(design.beams):
        yield from (groups.layer_group(place, layer) for layer in LAYERS if beam.bars(layer))
        yield from [groups.member_group(beam_member(place), "hoops")] * bool(beam.stirrups)
    yield from [groups.JOINT_HOOPS] * bool(design.hoops and design.hoops.sets)


@memo(256)
def _completed(cage: Cage, design: JointDesign, beams_mm: float, columns_mm: float) -> Cage:
    named = defaultdict(list, {name: list(members) for name, members in cage.groups.items()})
    shapes, rows = [*map(cage.shape, range(len(cage)))], [np.hstack([cage.origins, cage.boxes])]
    pieces, levels = (
        pieces_of(design, beams_mm, columns_mm),
        [at for at, _ in design.hoops.sets] if design.hoops else [],
    )
    for piece in (_standing_on_beam(one, design.height_mm) for one in pieces) if design.on_beam else pieces:
        own = _named(piece)
        if any(cage.groups.get(name) for name in own):
            continue
        first, origins = len(shapes), np.array(piece.offsets) + piece.rod.corners[0]
        shape, box = _shape(piece.rod)
        shapes += [shape] * len(origins)
        rows.append(np.concatenate([origins] * 3, axis=1) + box)
        for name in (*own, *_also_named(piece)):
            named[name] += range(first, len(shapes))
        # Results name a joint's sets by the levels that they were checked at, so each takes the nearest of those.
        for place, (*_, level) in enumerate(piece.offsets if levels and piece.members == (JOINT,) else (), first):
            named[groups.hoop_group(min(levels, key=lambda at: abs(at - level)))].append(place)
    return cage_of(shapes, np.vstack(rows), {name: tuple(members) for name, members in named.items()})


def _named(piece: Piece) -> list[str]:
    """The groups that show whether it is drawn already."""
    if piece.kind is Kind.BEAM_BAR:
        return [groups.layer_group(name.beam, name.layer) for name in piece.names]
    part: Literal["bars", "hoops"] = "bars" if piece.kind is Kind.COLUMN_BAR else "hoops"
    return [groups.JOINT_HOOPS if member == JOINT else groups.member_group(member, part) for member in piece.members]


def _also_named(piece: Piece) -> Iterator[str]:
    if piece.kind is Kind.COLUMN_BAR:
        yield groups.COLUMN_BARS
    elif piece.kind is Kind.BEAM_BAR:
        yield from (groups.BEAM_BARS, *(groups.member_group(member, "bars") for member in piece.members))
        yield from (groups.bar_group(*name) for name in piece.names)


def _standing_on_beam(piece: Piece, height_mm: float) -> Piece:
    """Such a column's joint is a roof joint upside down."""
    if piece.members[0] not in (BELOW, JOINT):
        return piece
    offsets = tuple([(x, y, -height_mm - z) for x, y, z in piece.offsets])
    return piece._replace(rod=piece.rod.moved(lambda at: (at[0], at[1], -at[2])), offsets=offsets)


@memo()
def _shape(rod: Rod) -> tuple[BarShape, Floats]:
    """With its origin and its box, were it to start at nought."""
    points = (rod.points - rod.corners[0]).round(1)
    return BarShape(points, rod.db_mm, None), np.concatenate([np.zeros(3), points.min(axis=0), points.max(axis=0)])
