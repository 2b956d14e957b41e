"""Shared terms for reading entities.

Hot paths read attributes by position with `get_argument`, which is several times as fast as by name. The positions
used are the same in IFC2X3, IFC4 and IFC4X3.
"""

from typing import Any, TypeAlias

from ifcopenshell import entity_instance
from shapely.errors import GEOSException

from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.message import Message, Value, message
from ifc_hbk.model.structure import Element, ModelFile

Entity: TypeAlias = Any
IfcFile: TypeAlias = Any

_STATED = 1  # the category of an attribute that is neither inverse nor derived


class UnreadableError(Exception):
    """One element cannot be read. The rest of the model still can."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


# What a wrong type, an empty attribute or a degenerate number raises somewhere down a reader.
_BUILT_IN = (AttributeError, TypeError, ValueError, LookupError, ArithmeticError, RuntimeError)
FAULTS = (UnreadableError, GEOSException, *_BUILT_IN)


def unreadable(key: str, /, **values: Value) -> UnreadableError:
    return UnreadableError(message(key, **values))


def over(limits: Limits, name: str) -> UnreadableError:
    key = "nested" if name.endswith("depth") else "absurd" if name.endswith("mm") else "too_many"
    return unreadable(f"unread.{key}", limit=limits.named(name))


def checked(limits: Limits, points: Floats) -> Floats:
    """Points in millimetres, refused if they cannot belong to a building."""
    low, high = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    if not all(abs(value) < limits.coordinate_mm for value in (*low, *high)):
        raise over(limits, "coordinate_mm")
    if max(most - least for least, most in zip(low, high, strict=True)) > limits.length_mm:
        raise over(limits, "length_mm")
    return points


def text(value: object) -> str:
    return value.strip() if isinstance(value, str) else ""


def text_at(entity: Entity, index: int) -> str:
    """Empty if the attribute is no text, or if the statement ends before it."""
    try:
        return value.strip() if isinstance(value := entity.get_argument(index), str) else ""
    except FAULTS:
        return ""


def attribute(entity: object, name: str, default: object = None) -> Entity:
    """As `getattr`, which would import all the schema's rules to see whether one derives a name that is missing."""
    if isinstance(entity, entity_instance) and entity.get_attribute_category(name) == _STATED:
        return entity.get_argument(entity.get_argument_index(name))
    return default


def element_of(product: Entity, file: ModelFile) -> Element:
    return Element(file, product.id(), text_at(product, 0), text_at(product, 2), text_at(product, 7))


def every(file: IfcFile, kind: str) -> list[Entity]:
    """The entities of a kind, in file order; none if the schema lacks that kind."""
    try:
        return sorted(file.by_type(kind), key=entity_instance.id)
    except RuntimeError:
        return []
