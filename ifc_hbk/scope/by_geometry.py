"""Lists the members that their geometry alone leaves out of the moment frame."""

from collections.abc import Iterable, Iterator, Sequence

from ifc_hbk.model.basics import Support
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.message import listed, message
from ifc_hbk.model.structure import Beam, Column, Note


def notes_of_geometry(joints: Sequence[Joint]) -> Iterator[Note]:
    yield from _listing("posts", "note.posts", (post for joint in joints for post in joint.posts))
    arms = (arm for joint in joints if not joint.exclusion for arm in joint.arms)
    yield from _listing("secondary-beams", "note.secondary", (arm.beam for arm in arms if arm.support is Support.BEAM))


def _listing(code: str, key: str, members: Iterable[Beam | Column]) -> Iterator[Note]:
    if marks := {member.element: member.mark for member in members}:
        yield Note(code, message(key, count=len(marks), marks=listed(sorted({*marks.values()}))), tuple(marks))
