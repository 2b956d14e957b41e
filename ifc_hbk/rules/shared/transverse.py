"""The steel that a beam across the direction of shear may need before it confines a face."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ifc_hbk.engine.views.beams import BeamBars, beam_bars
from ifc_hbk.engine.work import Work
from ifc_hbk.model.basics import Face, Strength, meets
from ifc_hbk.model.design import LAYERS, BeamEnd, Stirrups
from ifc_hbk.model.found import Found, Subject
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.keys import Key
from ifc_hbk.model.memo import memo, shared
from ifc_hbk.rules.shared.member_shear import LEAST_AV

_LEAST_HOOP_MM = 9.5
_MOST_FY_MPA, _MOST_FYT_MPA = 550.0, 420.0


@dataclass(frozen=True, slots=True, eq=False)
class Transverse(Key):
    seat: Seat
    fc: Strength | None
    bars: Found[BeamBars]
    hoops: Found[Stirrups | None]
    absent: frozenset[str]


@memo()
def transverse(beam: BeamEnd) -> Transverse:
    hoops = beam.found(beam.stirrups, Subject.BEAM_HOOPS)
    return shared(Transverse(beam.seat, beam.fc, beam_bars(beam), hoops, beam.absent))


def wanting_steel(work: Work, beams: Sequence[Transverse]) -> tuple[tuple[Face, ...], dict[Face, str]]:
    """The faces whose beams lack it; or, if none do, those where it is not known, with the input that would tell.

    Only two such faces together raise a joint's strength, so one alone is not looked at.
    """
    if len({beam.seat.face for beam in beams}) < 2:
        return (), {}
    found = [(beam, _is_reinforced(work, beam)) for beam in beams]
    if weak := tuple(dict.fromkeys([beam.seat.face for beam, has in found if has is False])):
        return weak, {}
    unsure = [beam for beam, has in found if has is None]
    return (), {beam.seat.face: "beam_bars" if work.consult(beam.hoops) else "beam_hoops" for beam in unsure}


def _is_reinforced(work: Work, beam: Transverse) -> bool | None:
    """Two bars and the least steel at the top and at the bottom, and the least stirrups. None if that is not known."""
    bars, hoops, bw = work.consult(beam.bars), work.consult(beam.hoops), beam.seat.width_mm
    if beam.absent or (hoops and hoops.db_mm < _LEAST_HOOP_MM):
        return False
    fc = work.beam_fc(beam.fc)
    for layer in LAYERS:
        if steel := bars.steel.layer(layer):
            ratio = max(0.25 * math.sqrt(fc), 1.4) / min(work.mean_fy("beam_fy", steel.grades), _MOST_FY_MPA)
            if len(bars.layer(layer)) < 2 or not meets(ratio * bw * steel.d_mm, steel.area_mm2, "mm²"):
                return False
    if not (hoops and (top := bars.steel.top) and bars.steel.bottom):
        return None
    least = LEAST_AV(fc=fc, b=bw, s=hoops.spacing_mm, fyt=work.fyt(hoops.legs, _MOST_FYT_MPA, top.grades)).result
    area = sum([group.area_mm2 for group in hoops.legs])
    return meets(hoops.spacing_mm, top.d_mm / 2, "mm") and meets(least, area, "mm²")
