"""A joint taken out of its building: its concrete and its steel, without loads, spans or slabs.

A building has few of these, and half of the rules need no more. Nobody lists which: what is left out raises when it is
read, so a result that could be worked out in isolation holds for every joint that is like this one there.
"""

from collections.abc import Callable
from typing import Any, ClassVar, NoReturn, TypeVar, TypeVarTuple

from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo, shared

Value = TypeVar("Value")
End = TypeVar("End", bound=BeamEnd | ColumnEnd)
Given = TypeVarTuple("Given")


class LeftOutError(Exception):
    """It depends on more than the joint itself."""


def _refuse(_: object) -> NoReturn:
    raise LeftOutError


class _Isolated:
    left_out: ClassVar[dict[str, Any]]

    def __init_subclass__(cls, left_out: str) -> None:
        super().__init_subclass__()
        cls.left_out = dict.fromkeys(left_out.split())
        for name in cls.left_out:
            setattr(cls, name, property(_refuse))


class _Beam(_Isolated, BeamEnd, left_out="flange slab_bars span_mm centres_mm taken_down analysis_shear_n"):
    pass


class _Column(_Isolated, ColumnEnd, left_out="load far lifts uplift_n taken_down_n least_along_n"):
    pass


@memo()
def isolated(design: JointDesign) -> JointDesign:
    below, above = isolated_end(design.below), design.above and isolated_end(design.above)
    return shared(replace(design, below=below, above=above, beams=tuple(map(isolated_end, design.beams))))


@memo()
def isolated_end(end: End) -> End:
    kind: type[_Isolated] = _Beam if isinstance(end, BeamEnd) else _Column
    far: dict[str, Any] = {"far": end.far and isolated_end(end.far)} if isinstance(end, BeamEnd) else {}
    object.__setattr__(fresh := replace(end, **kind.left_out, **far), "__class__", kind)
    return shared(fresh)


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
