"""Sizes, strengths and steel whose sources disagree, and the designs that the other source would give."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, cast

from ifc_hbk.detailing.edits import changes
from ifc_hbk.detailing.nested import Steel, with_each
from ifc_hbk.model.basics import Section, Strength
from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign
from ifc_hbk.model.edits import Changed
from ifc_hbk.model.found import doubts_of
from ifc_hbk.model.keys import replace
from ifc_hbk.model.ledger import Entry, Matter, Weight
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import BELOW
from ifc_hbk.model.template import Heading

# K-350 is 29.05 MPa, and is often specified beside 30. A drawing slip explains no greater difference.
SLIGHT = 0.05
# Main bars are described again where they are lapped and where they end.
_ENDS = ("splices", "loose_ends", "starters")
_HOLDERS = {
    Heading.FC: ("fc",),
    Heading.FY: ("top", "bottom", "bars", *_ENDS),
    Heading.FYT: ("stirrups", "hoops", "base_hoops"),
}
_MAIN_BARS = (Heading.TOP, Heading.BOTTOM, Heading.BARS)
_DRAWN: dict[Heading, dict[str, Any]] = {
    Heading.TOP: {"top": ()},
    Heading.BOTTOM: {"bottom": ()},
    Heading.BARS: {"bars": ()},
    Heading.HOOPS: {"stirrups": None, "hoops": None, "base_hoops": None},
    Heading.JOINT_HOOPS: {},
}


class Dispute(NamedTuple):
    member: str  # its name in the design
    heading: Heading
    scheduled: bool  # the other source is the schedule, and not a second one in the model
    text: Message
    slight: bool = False
    sides_mm: tuple[float, float] | None = None  # the other size, in either order
    fc: Strength | None = None  # of another piece
    diameters_mm: tuple[float, float] | None = None  # as drawn, and as stated

    @property
    def kind(self) -> tuple[bool, Heading, bool]:
        return self.member.startswith("beam"), self.heading, self.scheduled


class Concession(NamedTuple):
    """The kinds of dispute that go the other way in one reading of the building."""

    kinds: frozenset[tuple[bool, Heading, bool]]

    @property
    def mends(self) -> bool:
        """Steel that is drawn wrongly will be made so, whatever a schedule says."""
        return not any(heading in _DRAWN for _, heading, _ in self.kinds)

    def of(self, disputes: Sequence[Dispute]) -> tuple[Dispute, ...]:
        return tuple(one for one in disputes if one.kind in self.kinds)


def concessions_of(disputes: Sequence[Sequence[Dispute]]) -> list[Concession]:
    """Each kind alone, since one may hide what another harms; then all sizes and strengths; then everything."""
    kinds = sorted({one.kind for own in disputes for one in own})
    together = [kind for kind in kinds if kind[1] not in _DRAWN], kinds
    return [*dict.fromkeys(Concession(frozenset(some)) for some in (*([kind] for kind in kinds), *together) if some)]


@memo()
def entered(design: JointDesign, disputes: tuple[Dispute, ...]) -> JointDesign:
    """They are reported, and withdraw nothing: each verdict is tried under the other source instead."""
    alike: dict[tuple[Message, bool], list[Message]] = {}
    for one in disputes:
        alike.setdefault((one.text, one.slight), []).append(design.name_of(one.member))
    entries = (
        Entry(
            Matter.SOURCES,
            message("sources.differ", members=(*names,), text=text),
            Weight.SLIP if slight else Weight.HARMS,
        )
        for (text, slight), names in alike.items()
    )
    return replace(design, doubts=(*design.doubts, *(doubt for entry in entries for doubt in doubts_of(entry))))


@memo()
def conceded(design: JointDesign, disputes: tuple[Dispute, ...]) -> JointDesign:
    """Of the model alone. What goes to the schedule is taken out, and is filled from there like any other gap."""
    for one in disputes:
        end = design.members[one.member]
        if one.sides_mm:
            design = _resized(design, one.member, one.sides_mm)
        elif one.fc:
            design = design.with_members({one.member: replace(end, fc=one.fc)})
        elif one.diameters_mm:
            names = _of(end, (*_DRAWN[one.heading], *(_ENDS if one.heading in _MAIN_BARS else ())))
            held = {name: _thickened(getattr(end, name), *one.diameters_mm) for name in names}
            design = design.with_members({one.member: replace(end, **held)})
            if one.heading is Heading.JOINT_HOOPS:
                design = replace(design, hoops=_thickened(design.hoops, *one.diameters_mm))
        elif one.heading in _DRAWN:
            emptied = {name: _DRAWN[one.heading][name] for name in _of(end, _DRAWN[one.heading])}
            design = design.with_members({one.member: replace(end, **emptied)})
            design = replace(design, hoops=None) if one.heading is Heading.JOINT_HOOPS else design
        else:
            other = (lambda _: None) if one.scheduled else _rival_of
            regraded = {
                name: with_each(getattr(end, name), Strength, other) for name in _of(end, _HOLDERS[one.heading])
            }
            design = design.with_members({one.member: replace(end, **regraded)})
            if one.heading is Heading.FYT and one.member == BELOW:
                design = replace(design, hoops=with_each(design.hoops, Strength, other))
    return design


def _rival_of(strength: Strength) -> Strength:
    """The weakest, if any is weaker; else the strongest."""
    rivals = sorted(strength.rivals) or [strength]
    return rivals[0] if rivals[0].mpa < strength.mpa else rivals[-1]


def strengths_in(end: BeamEnd | ColumnEnd, heading: Heading, more: object = None) -> Collection[Strength]:
    def within(part: object) -> Iterator[Strength]:
        if isinstance(part, Strength):
            yield part
        elif isinstance(part, tuple):
            yield from (strength for inner in part for strength in within(inner))

    return dict.fromkeys(within((more, *(getattr(end, name, None) for name in _HOLDERS[heading]))))


def _of(end: BeamEnd | ColumnEnd, names: Iterable[str]) -> list[str]:
    """Those of these fields that it has."""
    return [name for name in names if name in end.__dataclass_fields__]


def _thickened(steel: Steel, drawn_mm: float, stated_mm: float) -> Steel:
    """Every bar, leg and hoop within it that has the one diameter gets the other."""
    if not isinstance(steel, tuple):
        return steel
    made = getattr(steel, "_make", tuple)(_thickened(part, drawn_mm, stated_mm) for part in steel)
    is_meant = abs(getattr(made, "db_mm", 0.0) - drawn_mm) < 0.1
    return cast(Steel, cast(Any, made)._replace(db_mm=stated_mm) if is_meant else made)


def _resized(design: JointDesign, member: str, sides_mm: tuple[float, float]) -> JointDesign:
    """It keeps its longer side, and its bars their cover."""
    end = design.members[member]
    first, second = end.sides
    x, y = sorted(sides_mm, reverse=first > second)
    if isinstance(end, ColumnEnd):
        return changes.resized(Changed(design), [member], Section(x, y, end.section.shape)).design
    seat, spread = end.seat, x / first
    top, bottom = (
        tuple(
            bar._replace(
                below_top_mm=bar.below_top_mm + drop,
                offset_mm=seat.offset_mm + (bar.offset_mm - seat.offset_mm) * spread,
            )
            for bar in bars
        )
        for bars, drop in ((end.top, 0.0), (end.bottom, y - second))
    )
    return design.with_members(
        {member: replace(end, seat=seat._replace(width_mm=x, depth_mm=y), top=top, bottom=bottom)}
    )
