"""How a model lies in the world, as its file states it.

Viewers differ in which of these they apply, and how. So a file that is to lie over the model repeats them all as they
are, and is then moved as the model is.
"""

from typing import NamedTuple, TypeAlias

from ifc_hbk.model.basics import Point

Attributes: TypeAlias = tuple[tuple[str, str | float | tuple[int, ...]], ...]


class Place(NamedTuple):
    """An origin, and a turn about Z."""

    origin_mm: Point = (0.0, 0.0, 0.0)
    angle: float = 0.0


class Datum(NamedTuple):
    """Attributes go by their names in IFC, with their values in the file's units."""

    schema: str = "IFC4"
    unit_mm: float = 1000.0
    world: Place = Place()  # the context's WorldCoordinateSystem
    north: tuple[float, float] | None = None
    site: Place = Place()
    on_earth: Attributes = ()  # of the site
    conversion: Attributes = ()
    crs: Attributes = ()
    map_unit_mm: float | None = None
