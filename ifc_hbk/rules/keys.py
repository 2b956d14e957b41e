"""What each rule reads of a design. Results are remembered by that alone, so designs that differ elsewhere share them.

A field that a rule reads and that is missing here would give one joint another's result. A test changes everything
that is left out, and requires the same result. A rule that is not listed is keyed by the whole design.
"""

from collections.abc import Callable, Hashable
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple, TypeAlias

from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign
from ifc_hbk.model.results import beam_member
from ifc_hbk.rules.flexure import flexure_of

_Pick: TypeAlias = Callable[[Any], Hashable]

_MOST_REMEMBERED = 20_000


class _Reads(NamedTuple):
    joint: _Pick
    column: _Pick | None = None
    beam: _Pick | None = None
    own: _Pick | None = None  # of the member that the result is about


def _fields(names: str, *derived: _Pick) -> _Pick:
    plain = attrgetter(*names.split())
    return (lambda whole: (plain(whole), *[pick(whole) for pick in derived])) if derived else plain


def _core(design: JointDesign) -> Hashable:
    """Anchorage reads only where the joint's hoops lie."""
    return design.hoops and (design.hoops.typical.core, design.hoops.typical.centre_mm, design.hoops.typical.db_mm)


def _hoop_size(column: ColumnEnd) -> Hashable:
    return column.hoops and column.hoops.end.sets[0].db_mm


def _hoop_shape(column: ColumnEnd) -> Hashable:
    return column.hoops and column.hoops.end.sets[0].core.shape


def _far_joint(column: ColumnEnd) -> Hashable:
    return column.far and (tuple(map(_BENDING, column.far.beams)), column.far.columns)


def _far_bending(beam: BeamEnd) -> Hashable:
    return beam.far and _BENDING(beam.far)


def _far_hoops(beam: BeamEnd) -> Hashable:
    return beam.far and (bool(beam.far.stirrups), beam.far.source)


_JOINT = _fields("fc steel source")
_HOOPS = _fields("steel source fc hoops")
_SEAT = _fields("seat")
_BENDING = _fields("seat shape support lightweight", flexure_of)
_BEAM_BARS = _fields("seat support fc lightweight existing top bottom declared absent source")
_COLUMN = _fields("section fc lightweight bars source")
_LOADED = _fields("section fc bars load source")
_ANCHORAGE = _Reads(
    _fields("steel source fc cover_mm roof_ends projections", _core),
    _fields("section fc lightweight existing bars source", _hoop_size),
    _BEAM_BARS,
)

_READS = {
    "joint.shear": _Reads(
        _fields("steel source fc stub_above_mm"), _fields("section fc lightweight height_mm"), _BENDING
    ),
    "joint.depth": _Reads(_JOINT, _ANCHORAGE.column, _BEAM_BARS),
    "joint.hoop-area": _Reads(_HOOPS, _LOADED, _fields("seat top bottom")),
    "joint.hoop-spacing": _Reads(_HOOPS, _COLUMN, _SEAT),
    "joint.hoop-legs": _Reads(_HOOPS, _LOADED, _SEAT),
    "joint.hook": _ANCHORAGE,
    "joint.straight-bar": _ANCHORAGE,
    "joint.post-installed": _ANCHORAGE,
    "joint.wide-beam": _ANCHORAGE._replace(beam=_fields("stirrups", _BEAM_BARS)),
    "joint.strong-column": _Reads(_JOINT, _LOADED, _BENDING),
    "joint.splice": _Reads(_JOINT, _fields("bars splices clear_mm source"), _fields("splices", _BEAM_BARS)),
    "column.size": _Reads(_JOINT, own=_fields("section")),
    "column.steel-ratio": _Reads(_JOINT, own=_fields("section bars absent source", _hoop_shape)),
    "column.hoops": _Reads(_JOINT, own=_fields("hoops clear_mm absent", _LOADED)),
    "column.shear": _Reads(
        _JOINT, _fields("source", _LOADED, _hoop_shape), _BENDING, _fields("hoops clear_mm lightweight", _far_joint)
    ),
    "beam.size": _Reads(_JOINT, own=_fields("span_mm", _BENDING)),
    "beam.steel-ratio": _Reads(_JOINT, own=_fields("stirrups", _BEAM_BARS)),
    "beam.moment-balance": _Reads(_JOINT, own=_BENDING),
    "beam.hoops": _Reads(_JOINT, own=_fields("stirrups", _BEAM_BARS, _far_hoops)),
    "beam.shear": _Reads(_JOINT, own=_fields("stirrups span_mm gravity_n_mm analysis_shear_n", _BENDING, _far_bending)),
    "material.concrete": _Reads(_JOINT, _COLUMN, _BEAM_BARS),
    "material.steel": _Reads(_HOOPS, _fields("hoops", _COLUMN), _fields("stirrups", _BEAM_BARS)),
}


def layout_of(design: JointDesign) -> Hashable:
    """All that decides which results a design has."""
    seats = [(beam.seat.face, beam.seat.skew_deg) for beam in design.beams]
    return design.roof, design.hoops and design.hoops.typical.core.shape, *seats


class Keys:
    """Each member's share of a key is a token that stands for its values, so that its bars are hashed only once."""

    def __init__(self) -> None:
        self._token: Callable[[Hashable], object] = lru_cache(_MOST_REMEMBERED)(lambda _values: object())
        self._tokens: Callable[[BeamEnd | ColumnEnd], dict[_Pick, object]]
        self._tokens = lru_cache(_MOST_REMEMBERED)(lambda _member: {})
        self._design: JointDesign | None = None
        self._members: dict[str | None, tuple[object, dict[_Pick, object]]] = {}
        self._shared: dict[tuple[_Pick | None, ...], Hashable] = {}

    def of(self, rule: str, member: str | None, design: JointDesign) -> Hashable:
        if (reads := _READS.get(rule)) is None:
            return design
        if design is not self._design:
            members = design.columns | {beam_member(place): beam for place, beam in enumerate(design.beams)}
            self._members = {None: (design, {})} | {name: (one, self._tokens(one)) for name, one in members.items()}
            self._design, self._shared = design, {}
        if (shared := self._shared.get(reads[:3])) is None:
            shared = self._shared[reads[:3]] = self._whole(reads, design)
        return (shared, self._picked(member, reads.own)) if reads.own else shared

    def _whole(self, reads: _Reads, design: JointDesign) -> Hashable:
        key = [self._picked(None, reads.joint)]
        if reads.column and reads.beam:
            columns = design.columns
            key += [self._picked(name, reads.column) for name in columns]
            key += [self._picked(name, reads.beam) for name in self._members if name and name not in columns]
            # An unknown fc' is tried at points that depend on the loads.
            if not all(column.fc for column in columns.values()):
                key += [self._picked(name, _LOADED) for name in columns]
        return tuple(key)

    def _picked(self, name: str | None, pick: _Pick) -> object:
        whole, tokens = self._members[name]
        if (token := tokens.get(pick)) is None:
            token = tokens[pick] = self._token((pick, pick(whole)))
        return token
