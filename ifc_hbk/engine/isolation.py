"""A joint taken out of its building: its concrete and its steel, without loads, spans or slabs.

A building has few of these, and half of the rules need no more. Nobody lists which: what is left out raises when it is
read, so a result that could be worked out in isolation holds for every joint that is like this one there.
"""

from collections.abc import Callable
from typing import ClassVar, NoReturn, TypeVar

from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo, shared

Value = TypeVar("Value")
End = TypeVar("End", "_Beam", "_Column")


class LeftOutError(Exception):
    """It depends on more than the joint itself."""


def _refuse(_: object) -> NoReturn:
    raise LeftOutError


class _Isolated:
    left_out: ClassVar[dict[str, None]]

    def __init_subclass__(cls, left_out: str) -> None:
        super().__init_subclass__()
        cls.left_out = dict.fromkeys(left_out.split())
        for name in cls.left_out:
            setattr(cls, name, property(_refuse))


class _Beam(_Isolated, BeamEnd, left_out="flange slab_bars span_mm centres_mm taken_down analysis_shear_n"):
    pass


class _Column(_Isolated, ColumnEnd, left_out="load far lifts uplift_n taken_down_n least_along_n"):
    pass


@memo(64)
def isolated(design: JointDesign) -> JointDesign:
    below, above = _column(design.below), design.above and _column(design.above)
    return shared(replace(design, below=below, above=above, beams=tuple(map(_beam, design.beams))))


def unless_left_out(work: Callable[[], Value]) -> Value | None:
    try:
        return work()
    except LeftOutError:
        return None


def _column(end: ColumnEnd) -> ColumnEnd:
    return _as(_Column, replace(end, **_Column.left_out))  # type: ignore[arg-type]


@memo()
def _beam(end: BeamEnd) -> BeamEnd:
    return _as(_Beam, replace(end, far=end.far and _beam(end.far), **_Beam.left_out))  # type: ignore[arg-type]


def _as(kind: type[End], fresh: BeamEnd | ColumnEnd) -> End:
    object.__setattr__(fresh, "__class__", kind)
    return shared(fresh)  # type: ignore[return-value]
