"""Beams, columns and walls, as each file draws them."""

import math
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from ifc_hbk.ifc.file.context import Reading
from ifc_hbk.ifc.file.entities import FAULTS, Entity, attribute, checked, element_of, every, over, text_at, unreadable
from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.ifc.file.properties import assembly_of, parts_of
from ifc_hbk.ifc.members.beam_fitting import BeamFit, beam_of_prism, beams_of_meshes
from ifc_hbk.ifc.members.column_fitting import ColumnFit, column_of_prism, columns_of_meshes
from ifc_hbk.ifc.members.marks import Names, choose_marks, names_of
from ifc_hbk.ifc.members.supports import bearers_of, read_walls
from ifc_hbk.model.basics import Point
from ifc_hbk.model.structure import Bearer, Concrete, Element, Kind
from ifc_hbk.notation.materials import Role, Stuff, role_in, sizes_in

Fit = TypeVar("Fit", BeamFit, ColumnFit)


@dataclass(slots=True, eq=False)
class Draft(Generic[Fit]):
    """A member that may still be restored, or set aside. Its fits are its pieces."""

    element: Element
    concrete: Concrete
    names: Names
    fits: list[Fit]
    mark: str = ""

    @property
    def stated_mm(self) -> frozenset[float]:
        """The sides that its names give, which may be wrong."""
        return frozenset(size for name in self.names for size in sizes_in(name))


class Aside(NamedTuple):
    element: Element
    reason: str  # a key of the catalogue
    is_column: bool


class Members:
    """Gathers the members of all the files of a model."""

    def __init__(self) -> None:
        self.beams: list[Draft[BeamFit]] = []
        self.columns: list[Draft[ColumnFit]] = []
        self.bearers: list[Bearer] = []
        self.aside: list[Aside] = []

    def read(self, reading: Reading) -> None:
        beams, columns = len(self.beams), len(self.columns)
        products = [*every(reading.file, "IfcColumn"), *every(reading.file, "IfcBeam")]
        for product in reading.progress.track("members", products):
            element = element_of(product, reading.info)
            try:
                with reading.holding(element):
                    self._read(reading, product, element)
            except FAULTS as fault:
                reading.give_up(product, fault, Kind.MEMBER)
        self.bearers += read_walls(reading)
        for drafts in (self.beams[beams:], self.columns[columns:]):
            marks = choose_marks([draft.names for draft in drafts], [draft.fits[0].size for draft in drafts])
            for place, mark in enumerate(marks):
                drafts[place].mark = mark

    def _read(self, reading: Reading, product: Entity, element: Element) -> None:
        is_column = product.is_a("IfcColumn")
        stuff, concrete = reading.materials.makeup(product)
        role = _role(reading, product)
        if stuff not in (Stuff.CONCRETE, None) or role not in (Role.BEAM, Role.COLUMN, Role.MARKED, None):
            is_concrete = stuff in (Stuff.CONCRETE, None)
            self.aside.append(Aside(element, f"aside.{role if is_concrete else stuff}", is_column))
            if is_concrete and role is Role.WALL:
                self.bearers += bearers_of(reading, product, is_wall=True)
            elif role in (Role.PILE, Role.FOOTING) or (is_column and stuff is not Stuff.OTHER and not is_concrete):
                self.bearers += bearers_of(reading, product, is_wall=False)
            return
        if not (items := reading.solids_of(product)):
            if not parts_of(product):
                raise unreadable("unread.no_body")
            return  # its parts are members themselves
        common = reading.properties.common(product)
        names = names_of(product, items[0][0], reading.properties, common.get("Reference", ""))
        existing = {"EXISTING": True, "NEW": False}.get(common.get("Status", "").upper())
        concrete = concrete._replace(existing=existing)
        prism = reading.solids.prism(*items[0]) if len(items) == 1 else None
        meshes = [] if prism else [reading.solids.triangles(*item) for item in items]
        for mesh in meshes:
            checked(reading.limits, mesh.reshape(-1, 3))
        if role is (Role.BEAM if is_column else Role.COLUMN):  # its name and its class disagree, so its shape decides
            x, y, height = np.ptp(reading.solids.outline(*items[0]), axis=0).tolist()
            is_column = height > math.hypot(x, y) * (0.25 if is_column else 2.0)
        if is_column:
            columns = [column_of_prism(prism)] if prism else columns_of_meshes(meshes)
            for column in columns:
                _check_size(reading.limits, column.base, column.head, *column.section.sides)
            self.columns.append(Draft(element, concrete, names, columns))
        else:
            beams = [beam_of_prism(prism)] if prism else beams_of_meshes(meshes)
            for beam in beams:
                _check_size(reading.limits, beam.start, beam.end, beam.width_mm, beam.depth_mm)
            self.beams.append(Draft(element, concrete, names, beams))


def _role(reading: Reading, product: Entity) -> Role | None:
    """What its own name, its type's or its assembly's says that it is."""
    if attribute(product, "PredefinedType") == "HOLLOWCORE":
        return Role.FLOOR
    named = (product, reading.properties.type_of(product), assembly_of(product))
    return next((role for entity in named if entity and (role := role_in(text_at(entity, 2)))), None)


def _check_size(limits: Limits, start: Point, end: Point, *sides: float) -> None:
    length = math.dist(start, end)
    within = {
        "side_mm": all(side <= limits.side_mm for side in sides),
        "length_mm": length <= limits.length_mm,
        "coordinate_mm": all(abs(value) < limits.coordinate_mm for value in (*start, *end)),
        "least_side_mm": min(length, *sides) >= limits.least_side_mm,
    }
    if broken := [limit for limit, holds in within.items() if not holds]:
        raise over(limits, broken[0])
