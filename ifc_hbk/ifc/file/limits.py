"""Bounds on what a file may ask the reader to do. Each is far beyond anything seen in a real model."""

from dataclasses import dataclass

from ifc_hbk.model.message import Message, message


@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    file_mb: int = 4096  # after unpacking
    packing_ratio: int = 200
    bars_in_model: int = 20_000_000
    bars_in_element: int = 100_000
    solids_in_member: int = 2000
    placement_depth: int = 100
    map_depth: int = 32  # of mapped items, of curves in curves, and of parts in parts
    boolean_depth: int = 500
    least_side_mm: float = 1.0
    side_mm: float = 50_000.0
    length_mm: float = 1_000_000.0
    coordinate_mm: float = 1e11
    least_bar_mm: float = 2.0
    bar_mm: float = 120.0
    element_seconds: float = 60.0

    def named(self, name: str) -> Message:
        """The limit as a message gives it: by its name, with its value."""
        return message("limit", name=name, value=getattr(self, name))


DEFAULT_LIMITS = Limits()
