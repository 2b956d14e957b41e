"""Which faces of a joint are confined by beams. The joint's class never decides this: narrow beams confine nothing."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ifc_hbk.model.basics import FACES, SKEW_LIMIT_DEG, Face, Section, covered_mm
from ifc_hbk.model.design import BeamEnd, JointDesign
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.results import Status
from ifc_hbk.rules.questions import Reading
from ifc_hbk.rules.registry import Case
from ifc_hbk.standards.edition import Edition, FaceCover, FaceTest, Web

_OTHER_TEXT = Reading("confinement", Status.FAIL)


def is_skew(beam: BeamEnd) -> bool:
    return abs(beam.seat.skew_deg) > SKEW_LIMIT_DEG


def web_of(seats: Sequence[Seat]) -> Web:
    width = sum([seat.width_mm for seat in seats])
    return Web(width, sum([seat.width_mm * seat.offset_mm for seat in seats]) / width)


class Held(NamedTuple):
    """The faces that pass a test, and the further ones that would if its text were read in the other way."""

    faces: tuple[Face, ...]
    more: tuple[Face, ...]


class Faces(NamedTuple):
    confined: Held
    relieved: Held


def faces_of(design: JointDesign, edition: Edition, beams: Sequence[BeamEnd]) -> Faces:
    return _faces(design.below.section, edition, *[beam.seat for beam in beams])


@lru_cache(maxsize=1024)
def _faces(section: Section, edition: Edition, *seats: Seat) -> Faces:
    terms, covers = edition.confinement, _covers(section.squared(), edition, seats)

    def held(test: FaceTest, other: FaceTest | None) -> Held:
        faces = tuple(face for face, cover in covers.items() if test(cover))
        return Held(
            faces, tuple(face for face, cover in covers.items() if other and face not in faces and other(cover))
        )

    return Faces(held(terms.confines, terms.confines_otherwise), held(terms.relieves, terms.relieves_otherwise))


def _covers(section: Section, edition: Edition, seats: Sequence[Seat]) -> dict[Face, FaceCover]:
    deepest = max(seat.depth_mm for seat in seats)
    covers = {}
    for face in FACES:
        if square := [seat for seat in seats if seat.face is face and abs(seat.skew_deg) <= SKEW_LIMIT_DEG]:
            width, web = section.across(face.axis), web_of(square)
            spans = [(seat.offset_mm, seat.width_mm) for seat in square]
            reached = min(max(way * offset + bw / 2 for offset, bw in spans) for way in (1, -1))
            bj = edition.shear.effective_width([web], width, section.along(face.axis)).result
            depth = min(seat.depth_mm for seat in square)
            covered = covered_mm(width, spans)
            covers[face] = FaceCover(width, covered, width / 2 - reached, web.width_mm, bj, depth, deepest)
    return covers


def confined_faces(case: Case, beams: Sequence[BeamEnd]) -> tuple[Face, ...]:
    return _either_way(case, faces_of(case.design, case.edition, beams).confined)


def is_relieved(case: Case) -> bool:
    """Whether beams confine all four faces well enough for the joint to need fewer hoops."""
    if len(beams := case.design.beams) < len(FACES):
        return False
    return len(_either_way(case, faces_of(case.design, case.edition, beams).relieved)) == len(FACES)


def _either_way(case: Case, held: Held) -> tuple[Face, ...]:
    return held.faces + held.more if held.more and case.trial.otherwise(_OTHER_TEXT) else held.faces
