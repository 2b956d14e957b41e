"""The hoops of a type of joint, and the bars that can be anchored with them."""

from collections.abc import Iterable, Sequence

from ifc_hbk.detailing.edits.hoops import InJoint
from ifc_hbk.engine.checker import Checker
from ifc_hbk.engine.standard import Edition
from ifc_hbk.engine.views.joints import CLOSE_HOOPS_MM
from ifc_hbk.model.basics import Axis, bar_area_mm2
from ifc_hbk.model.budgets import BarSizes, Hoops
from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign
from ifc_hbk.model.edits import Changed
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.schedule import HoopSpec
from ifc_hbk.remedies.budgets.bar_sizes import USUAL_MM, thickest
from ifc_hbk.remedies.budgets.trials import Case, Judge
from ifc_hbk.remedies.proposals import proposal


def heaviest_hoops(checker: Checker, edition: Edition, cases: Sequence[Case], columns: Iterable[ColumnEnd]) -> Hoops:
    """Those of the case that needs most, under the greatest load of any of the columns."""
    loaded = max(columns, key=_greatest_n)

    def proposed(design: JointDesign) -> Hoops:
        below = replace(loaded, section=design.below.section, fc=design.below.fc, bars=design.below.bars, hoops=None)
        beams = tuple(BeamEnd(seat=seat) for seat in design.seats)
        found = proposal(checker, replace(design, below=below, above=None, beams=beams), edition)
        return Hoops(found.hoops and found.hoops.hoops, found.up_to_load_n, found.any_load and found.any_load.hoops)

    distinct = {(case.design.seats, case.design.below.section): case.design for case in cases}
    return max(
        map(proposed, distinct.values()), key=lambda one: (_weight(one.usual), _weight(one.any_load or one.usual))
    )


def with_bar_sizes(judges: Sequence[Judge], cases: Sequence[Case], hoops: Hoops) -> tuple[Hoops, dict[Axis, BarSizes]]:
    """The hoops are closed up if that lets a thicker bar of a usual size be hooked."""

    def sizes(hoops: Hoops) -> dict[Axis, BarSizes]:
        specs, cover_mm = (hoops.usual, hoops.any_load or hoops.usual), judges[0].cover_mm
        hooped = tuple(dict.fromkeys(_hooped(case, spec, cover_mm) for case in cases for spec in specs))
        return {judge.axes[0]: thickest(judge, hooped) for judge in judges}

    found, close = sizes(hoops), hoops._replace(usual=_closed_up(hoops.usual), any_load=_closed_up(hoops.any_load))
    short = {
        axis: one.hooked_mm for axis, one in found.items() if one.hooked_mm is not None and one.hooked_mm < USUAL_MM
    }
    if short and close != hoops:
        other = sizes(close)
        if any((other[axis].hooked_mm or 0.0) > hooked_mm for axis, hooked_mm in short.items()):
            return close, other
    return hoops, found


@memo()
def _hooped(case: Case, spec: HoopSpec | None, cover_mm: float) -> Case:
    """Without its storeys, on which no anchorage depends."""
    design = replace(case.design, below=replace(case.design.below, height_mm=None, lifts=()), above=None)
    return case._replace(design=InJoint(Changed(design), cover_mm).fitted(spec).design if spec else design)


def _closed_up(spec: HoopSpec | None) -> HoopSpec | None:
    return spec and spec._replace(spacing_mm=min(spec.spacing_mm, CLOSE_HOOPS_MM))


def _weight(spec: HoopSpec | None) -> float:
    """Where no stock set suits, nothing is heavier."""
    return (spec.legs_x + spec.legs_y) * bar_area_mm2(spec.db_mm) / spec.spacing_mm if spec else float("inf")


def _greatest_n(column: ColumnEnd) -> float:
    return column.load.greatest_n if column.load else float("inf")
