"""Beams, columns and walls, as each file draws them."""

import math
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from ifc_hbk.ifc.file.context import Reading
from ifc_hbk.ifc.file.entities import FAULTS, Entity, attribute, checked, element_of, every, over, text_at, unreadable
from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.ifc.file.properties import assembly_of, parts_of
from ifc_hbk.ifc.members.beam_fitting import BeamFit, beam_of_prism, beams_of_meshes
from ifc_hbk.ifc.members.column_fitting import ColumnFit, column_of_prism, columns_of_meshes
from ifc_hbk.ifc.members.marks import Names, choose_marks, names_of
from ifc_hbk.ifc.members.strays import MEMBER_ROLES, VAGUE, blocks_of, conduits_of, others_in, rods_of, stray_of
from ifc_hbk.ifc.members.supports import bearers_of, read_footings, read_walls
from ifc_hbk.model.basics import Point
from ifc_hbk.model.blocks import Block
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Bearer, Concrete, Element, Kind, Sort, Stray
from ifc_hbk.notation.materials import Role, Stuff, role_in, says_bar, sizes_in

Fit = TypeVar("Fit", BeamFit, ColumnFit)


@dataclass(slots=True, eq=False)
class Draft(Generic[Fit]):
    """A member that may still be restored, or set aside. Its fits are its pieces."""

    element: Element
    concrete: Concrete
    names: Names
    fits: list[Fit]
    mark: str = ""
    other_class: str = ""  # its class in the file, if that is neither a beam's nor a column's
    meshes: list[Floats] = field(default_factory=list)  # unless it is a plain prism
    openings: list[tuple[Element, Block | None]] = field(default_factory=list)  # None for one that cannot be read
    axis: Floats | None = None  # points of the line that the file gives it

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
        self.strays: list[Stray] = []
        self.products: list[int] = []  # of the last file, those that were taken for beams and columns

    def read(self, reading: Reading) -> None:
        beams, columns = len(self.beams), len(self.columns)
        products = [*every(reading.file, "IfcColumn"), *every(reading.file, "IfcBeam")]
        products += [product for product in others_in(reading) if self._is_member(reading, product)]
        self.products = [product.id() for product in products]
        for product in reading.progress.track("members", products):
            element = element_of(product, reading.info)
            try:
                with reading.holding(element):
                    self._read(reading, product, element)
            except FAULTS as fault:
                reading.give_up(product, fault, Kind.MEMBER)
        self.bearers += read_walls(reading) + read_footings(reading)
        self._open(reading, [*self.beams[beams:], *self.columns[columns:]])
        for drafts in (self.beams[beams:], self.columns[columns:]):
            marks = choose_marks([draft.names for draft in drafts], [draft.fits[0].size for draft in drafts])
            for place, mark in enumerate(marks):
                drafts[place].mark = mark

    def _is_member(self, reading: Reading, product: Entity) -> bool:
        """Of another class. It is one if its material, its name and its shape all say so; else it may be a stray."""
        self.strays += conduits_of(reading, product)
        is_vague = any(map(product.is_a, VAGUE))
        if product.is_a("IfcBuildingElementProxy") and says_bar(text_at(product, 2)):
            return False  # it is read as a bar
        if is_vague or product.is_a("IfcReinforcingElement"):
            self.strays += rods_of(reading, product)
        claimed, stray = False, None
        try:
            if is_vague:
                is_concrete = reading.materials.makeup(product).stuff is Stuff.CONCRETE
                claimed = is_concrete and _role(reading, product) in MEMBER_ROLES
            stray = stray_of(reading, product)
        except FAULTS:
            return claimed  # and is then given up as a member that cannot be read
        if stray and not claimed:
            self.strays.append(stray)
        return claimed and stray is not None

    def _open(self, reading: Reading, drafts: list[Draft[BeamFit] | Draft[ColumnFit]]) -> None:
        """Gives each its openings, and those of its parts. One that belongs to nothing may be meant for anything."""
        by_id = {draft.element.step_id: draft for draft in drafts}
        for opening in every(reading.file, "IfcFeatureElementSubtraction"):
            element, blocks = element_of(opening, reading.info), None
            hosts = _hosts(opening)
            voided = [by_id[host] for host in hosts if host in by_id]
            if voided or not hosts:
                with suppress(*FAULTS), reading.holding(element):
                    blocks = blocks_of(reading, opening)
            for draft in voided:
                draft.openings += [(element, block) for block in blocks or ()] or [(element, None)]
            if not hosts:
                what = message("void.loose", name=element.name)
                self.strays += [Stray(element, Sort.VOID, block, what) for block in blocks or ()]

    def _read(self, reading: Reading, product: Entity, element: Element) -> None:
        is_column = product.is_a("IfcColumn")
        stuff, concrete = reading.materials.makeup(product)
        role = _role(reading, product)
        if stuff not in (Stuff.CONCRETE, None) or role not in (*MEMBER_ROLES, None):
            is_concrete = stuff in (Stuff.CONCRETE, None)
            self.aside.append(Aside(element, reason := f"aside.{role if is_concrete else stuff}", is_column))
            with suppress(*FAULTS):
                self.strays += filter(None, [stray_of(reading, product, message("stray.aside", why=message(reason)))])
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
        other = "" if is_column or product.is_a("IfcBeam") else product.is_a()
        if other or role is (Role.BEAM if is_column else Role.COLUMN):  # its class is in doubt, so its shape decides
            x, y, height = np.ptp(reading.solids.outline(*items[0]), axis=0).tolist()
            is_column = height > math.hypot(x, y) * (1.0 if other else 0.25 if is_column else 2.0)
        if is_column:
            columns = [column_of_prism(prism)] if prism else columns_of_meshes(meshes)
            for column in columns:
                _check_size(reading.limits, column.base, column.head, *column.section.sides)
            self.columns.append(Draft(element, concrete, names, columns, "", other, meshes))
        else:
            beams = [beam_of_prism(prism)] if prism else beams_of_meshes(meshes)
            for beam in beams:
                _check_size(reading.limits, beam.start, beam.end, beam.width_mm, beam.depth_mm)
            self.beams.append(Draft(element, concrete, names, beams, "", other, meshes, axis=_axis(reading, product)))


def _hosts(opening: Entity) -> list[int]:
    with suppress(*FAULTS):
        hosts = [relation.RelatingBuildingElement for relation in opening.VoidsElements]
        return [one.id() for one in (*hosts, *(whole.RelatingObject for host in hosts for whole in host.Decomposes))]
    return []


def _axis(reading: Reading, beam: Entity) -> Floats | None:
    with suppress(*FAULTS):  # it only tells where a beam was meant to end
        for curve, place in reading.geometry.drawn_as(beam, "axis"):
            return checked(reading.limits, place.apply(reading.geometry.curves.points(curve)))
    return None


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
