"""What the reader is given. A process that leaves the reading to another needs this, and not ifcopenshell."""

import os
import sys
from typing import Any, NamedTuple, TypeAlias

Model: TypeAlias = str | os.PathLike[str] | Any  # or a file that ifcopenshell has open


class Asked(NamedTuple):
    """What only some settings ask of a model."""

    properties: frozenset[str] = frozenset()
    materials: bool = False
    mark_property: str | None = None
    k_factor: float | None = None


def is_open_model(model: object) -> bool:
    return "ifcopenshell" in sys.modules and isinstance(model, getattr(sys.modules["ifcopenshell"], "file", ()))
