"""Which faces of a joint are confined by beams. The joint's class never decides this: narrow beams confine nothing."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from ifc_hbk.engine.standard import Edition, Provision, every_frame
from ifc_hbk.engine.views.joints import Core
from ifc_hbk.engine.work import Reading, Work
from ifc_hbk.model.basics import FACES, LENGTH_SLACK_MM, Face, Section, Shape, covered_mm
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.formula import Formula
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import words
from ifc_hbk.model.results import Confinement, Status, Step

_OTHER_TEXT = Reading("confinement", Status.FAIL)
_FRAME_BEAMS_ONLY = Reading("frame_beams_only", Status.PASS)


class Web(NamedTuple):
    """The beams on one face, as one."""

    width_mm: float
    offset_mm: float


class FaceCover(NamedTuple):
    """A face of the joint and the beams on it."""

    width_mm: float
    covered_mm: float
    bare_mm: float  # on the side where more is left bare
    beam_mm: float  # the beams' width
    bj_mm: float  # the joint's effective width behind them
    depth_mm: float  # of the beams
    deepest_mm: float  # of all the joint's beams
    across_mm: float  # the depth of the deepest of those that run past this face; 0 with none


FaceTest: TypeAlias = Callable[[FaceCover], bool]


def covers_width(face: FaceCover) -> bool:
    return face.covered_mm >= 0.75 * face.width_mm - LENGTH_SLACK_MM


def covers_effective_width(face: FaceCover) -> bool:
    """The letter of SNI 2847:2019. It would let any beam flush with a side confine, so it is only the other reading."""
    return face.beam_mm >= 0.75 * face.bj_mm - LENGTH_SLACK_MM


def covers_area(face: FaceCover) -> bool:
    """SNI 2847:2013 says only that three quarters of the face is covered, which is read as its area."""
    return face.covered_mm * face.depth_mm / face.deepest_mm >= 0.75 * face.width_mm - LENGTH_SLACK_MM


def covers_width_and_area(face: FaceCover) -> bool:
    """The area is as deep as the beams whose shear it confines."""
    return covers_width(face) and face.covered_mm * face.depth_mm >= 0.75 * (face.width_mm - LENGTH_SLACK_MM) * (
        face.across_mm - LENGTH_SLACK_MM
    )


def covers_width_and_depth(face: FaceCover) -> bool:
    return covers_width(face) and face.depth_mm >= 0.75 * face.deepest_mm - LENGTH_SLACK_MM


def covers_nearly_all(face: FaceCover) -> bool:
    return covers_width_and_depth(face) and face.bare_mm <= 100 + LENGTH_SLACK_MM


_BEHIND_WIDE = Formula("bj", "bj", "{bc} − {bare}", "mm")
_BEHIND_NARROW = _BEHIND_WIDE._replace(text="min({bw} + {hc}, {bc} − 2 × {e})")
_MEAN = _BEHIND_WIDE._replace(
    text="min(({bb} + {bc}) / 2, {bb} + min({m} × {hc} / 2, {x1}) + min({m} × {hc} / 2, {x2}), {bc})"
)


def narrower_width(webs: Sequence[Web], bc: float, hc: float) -> Step:
    """The smaller of the two beams'. Of a face behind a wide beam, any part that it leaves bare does not count."""
    widths = (
        _BEHIND_WIDE(bc=bc, bare=bc - covered_mm(bc, [(e, bw)]))
        if bw >= bc
        else _BEHIND_NARROW(bw=bw, hc=hc, bc=bc, e=abs(e))
        for bw, e in webs
    )
    return min(widths, key=lambda step: step.result)


def as_if_narrow(web: Web, bc: float) -> Web:
    """A beam a hair narrower than the column loses twice what it leaves bare, and one as wide loses it only once.

    This is the web that a wide beam would be if there were no such step.
    """
    bare = bc - covered_mm(bc, [(web.offset_mm, web.width_mm)])
    return Web(bc - 2 * bare, bare) if web.width_mm >= bc and bare > LENGTH_SLACK_MM else web


def mean_width(webs: Sequence[Web], bc: float, hc: float) -> Step:
    """With the beams' mean width and their larger offset. x1 and x2 are how far the column stands out on each side."""
    bb, e = sum(web.width_mm for web in webs) / len(webs), max(abs(web.offset_mm) for web in webs)
    x1, x2 = (max(0.0, (bc - bb) / 2 + side * e) for side in (1, -1))
    return _MEAN(bb=bb, bc=bc, hc=hc, m=0.3 if e > bc / 8 else 0.5, x1=x1, x2=x2)


class Terms(NamedTuple):
    """The clause is empty in a frame that has no rule for joint shear."""

    clause: str
    confines: FaceTest = covers_width
    relieves: FaceTest = covers_width  # on all four faces, it lets the joint have fewer hoops
    # Where the text can be read in another way, a failure that this reading would pass goes to review.
    confines_otherwise: FaceTest | None = None
    relieves_otherwise: FaceTest | None = None
    effective_width: Callable[[Sequence[Web], float, float], Step] = narrower_width  # of the webs, bc and hc


_SNI = Terms("", confines_otherwise=covers_effective_width, relieves_otherwise=covers_effective_width)
_OLD = Terms("", confines=covers_area, confines_otherwise=covers_width)
FACE_COVER = Provision(
    "confined-faces",
    {
        "sni-2847-2019": every_frame(_SNI)._replace(special=_SNI._replace(clause="18.8.4.2")),
        "sni-2847-2013": every_frame(_OLD)._replace(special=_OLD._replace(clause="21.7.4.1")),
        "aci-318-19": every_frame(Terms("15.2.8")),
        "aci-352r-02": every_frame(
            Terms("4.3.1", covers_width_and_depth, covers_nearly_all, effective_width=mean_width)
        ),
    },
)


class Held(NamedTuple):
    """The faces that pass a test, and the further ones that would if its text were read in the other way."""

    faces: tuple[Face, ...]
    more: tuple[Face, ...]


class _Faces(NamedTuple):
    confined: Held
    relieved: Held


def web_of(seats: Sequence[Seat]) -> Web:
    width = sum([seat.width_mm for seat in seats])
    return Web(width, sum([seat.width_mm * seat.offset_mm for seat in seats]) / width)


def confinement_of(design: JointDesign, edition: Edition) -> Confinement:
    terms = edition.terms_of(FACE_COVER)
    return Confinement(edition.id, terms.clause, _faces(terms, design.below.section, design.seats).confined.faces)


def confined_faces(
    work: Work, section: Section, seats: tuple[Seat, ...], secondary: tuple[Seat, ...]
) -> tuple[Face, ...]:
    return _held(work, section, seats, secondary, lambda faces: faces.confined)


def is_relieved(work: Work, core: Core) -> bool:
    """Whether beams confine all four faces well enough for the joint to need fewer hoops."""
    if len(core.seats) < len(FACES):
        return False
    return len(_held(work, core.column.section, core.seats, core.secondary, lambda faces: faces.relieved)) == len(FACES)


def _held(
    work: Work, section: Section, seats: tuple[Seat, ...], secondary: tuple[Seat, ...], which: Callable[[_Faces], Held]
) -> tuple[Face, ...]:
    """A beam confines only if it is detailed as the frame's are, and no rule has asked that of a secondary one."""
    terms = work.terms(FACE_COVER)
    held = which(_faces(terms, section, seats))
    faces = held.faces + held.more if held.more and work.otherwise(_OTHER_TEXT) else held.faces
    if any(seat.face in faces for seat in secondary) and work.otherwise(_FRAME_BEAMS_ONLY):
        others = tuple([seat for seat in seats if seat not in secondary])
        sure = which(_faces(terms, section, others)).faces if others else ()
        return tuple([face for face in faces if face in sure])
    return faces


@memo(1024)
def _faces(terms: Terms, section: Section, seats: tuple[Seat, ...]) -> _Faces:
    def passing(test: FaceTest | None, covers: dict[Face, FaceCover]) -> list[Face]:
        return [face for face, cover in covers.items() if test and test(cover)]

    def held(faces: list[Face], *others: Face) -> Held:
        return Held(tuple(faces), tuple([face for face in FACES if face in others and face not in faces]))

    # A circle is its equal square in shear. The relief speaks of the column's width, first read as the diameter.
    squared = _covers(terms, section.squared(), seats)
    whole = _covers(terms, section, seats) if section.shape is Shape.CIRCLE else squared
    more = passing(terms.relieves, squared) + passing(terms.relieves_otherwise, squared)
    confined = held(passing(terms.confines, squared), *passing(terms.confines_otherwise, squared))
    return _Faces(confined, held(passing(terms.relieves, whole), *more))


def _covers(terms: Terms, section: Section, seats: tuple[Seat, ...]) -> dict[Face, FaceCover]:
    deepest, covers = max(seat.depth_mm for seat in seats), {}
    for face in FACES:
        if square := [seat for seat in seats if seat.face is face and not seat.is_skew]:
            width, web = section.across(face.axis), web_of(square)
            spans = [(seat.offset_mm, seat.width_mm) for seat in square]
            bare = width / 2 - min(max(way * offset + bw / 2 for offset, bw in spans) for way in (1, -1))
            bj = terms.effective_width([web], width, section.along(face.axis)).result
            depth = min(seat.depth_mm for seat in square)
            across = max((seat.depth_mm for seat in seats if seat.face.axis != face.axis), default=0.0)
            covers[face] = FaceCover(width, covered_mm(width, spans), bare, web.width_mm, bj, depth, deepest, across)
    return covers


words(
    en={
        "reading.confinement": "if the standard's test for a confined face is read the other way",
        "reading.frame_beams_only": "if a beam that is not detailed as the frame's confines no face",
        "step.bj": "Effective width",
    },
    id={
        "reading.confinement": "bila syarat muka terkekang dalam standar ditafsirkan sebaliknya",
        "reading.frame_beams_only": "jika balok yang tidak didetail sebagai balok rangka tidak mengekang muka HBK",
        "step.bj": "Lebar efektif",
    },
)
