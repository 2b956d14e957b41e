"""A joint taken out of its building: its concrete and its steel, without loads, spans or slabs.

A building has few of these, and half of the rules need no more. Nobody lists which: what is left out raises when it is
read, so a result that could be worked out in isolation holds for every joint that is like this one there.
"""

from collections.abc import Callable
from typing import Any, NoReturn, TypeVar, TypeVarTuple, cast

from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign
from ifc_hbk.model.keys import remade, replace
from ifc_hbk.model.memo import memo, shared

Value = TypeVar("Value")
End = TypeVar("End", bound=BeamEnd | ColumnEnd)
Given = TypeVarTuple("Given")


class LeftOutError(Exception):
    """It depends on more than the joint itself."""


def _refuse(_: object) -> NoReturn:
    raise LeftOutError


_LEFT_OUT: Any = property(_refuse)


class _Beam(BeamEnd):
    __slots__ = ()
    flange = slab_bars = span_mm = centres_mm = taken_down = analysis_shear_n = _LEFT_OUT


class _Column(ColumnEnd):
    __slots__ = ()
    load = far = lifts = uplift_n = taken_down_n = least_along_n = _LEFT_OUT


_BLANKS = {kind: {name: None for name, one in vars(kind).items() if one is _LEFT_OUT} for kind in (_Beam, _Column)}


@memo()
def isolated(design: JointDesign) -> JointDesign:
    below, above = isolated_end(design.below), design.above and isolated_end(design.above)
    return shared(replace(design, below=below, above=above, beams=tuple(map(isolated_end, design.beams))))


@memo()
def isolated_end(end: End) -> End:
    if isinstance(end, BeamEnd):
        return cast(End, shared(remade(_Beam, end, _BLANKS[_Beam] | {"far": end.far and isolated_end(end.far)})))
    return cast(End, shared(remade(_Column, end, _BLANKS[_Column])))


def unless_left_out(work: Callable[[*Given], Value], *given: *Given) -> Value | None:
    try:
        return work(*given)
    except LeftOutError:
        return None


def in_isolation(remembered: Callable[[JointDesign, *Given], Value], design: JointDesign, *given: *Given) -> Value:
    """The same as `remembered(design, *given)`, and far more often known already."""
    try:
        return remembered(isolated(design), *given)
    except LeftOutError:
        return remembered(design, *given)
