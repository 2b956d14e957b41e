"""Which topics a run raises.

Each failing joint has one, and so has each joint for review. But a fault that follows from members' types alone is
raised once for all its joints: a few types can fail hundreds.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from ifc_hbk.model.findings import Finding, Findings, JointStatus
from ifc_hbk.model.ids import stable_id
from ifc_hbk.model.results import Part, Result, Status
from ifc_hbk.model.structure import Beam, Column

_HIGH_RATIO = 1.5


class Topic(NamedTuple):
    guid: str
    joints: tuple[Finding, ...]  # the first is in view
    faults: tuple[tuple[Result, Part], ...]  # worst first
    types: tuple[Beam | Column, ...] = ()  # if it is about members' types
    members: tuple[int, ...] = ()  # and then, how many of them are at fault at each joint

    @property
    def urgency(self) -> int:
        """0 for high, 1 for normal and 2 for low."""
        worst = self.faults[0][1]
        if worst.status is not Status.FAIL:
            return 2
        return 0 if worst.severity[1] >= _HIGH_RATIO else 1

    @property
    def rules(self) -> list[str]:
        return sorted({result.rule for result, _ in self.faults})


def own_faults(finding: Finding) -> tuple[tuple[Result, Part], ...]:
    parts = [] if finding.joint.exclusion else finding.assessment.parts(Status.FAIL, Status.REVIEW)
    return tuple((result, part) for result, part in parts if not part.of_type)


def topics_of(findings: Findings) -> list[Topic]:
    """The gravest first. A type's topic has the GUID that it would have with no history."""
    topics = []
    by_types: defaultdict[str, list[tuple[Finding, Result, Part]]] = defaultdict(list)
    for finding in findings.joints:
        if finding.status not in (JointStatus.FAIL, JointStatus.REVIEW):
            continue
        for result, part in finding.assessment.parts(Status.FAIL, Status.REVIEW):
            if part.of_type:
                guid = _type_id(findings.project_key, [finding.member(name) for name in part.types], part.status)
                by_types[guid].append((finding, result, part))
        if (own := own_faults(finding)) and own[0][1].status.value == finding.status.value:
            topics.append(Topic(finding.joint.id, (finding,), own))
    for guid, found in by_types.items():
        first, _, part = found[0]
        faults = {(result.standard, part.text.key): (result, part) for _, result, part in found[::-1]}
        ordered = sorted(faults.values(), key=lambda fault: fault[1].severity, reverse=True)
        counts = Counter(finding for finding, _ in dict.fromkeys((finding, part.types) for finding, _, part in found))
        types = tuple(first.member(name) for name in part.types)
        topics.append(Topic(guid, tuple(counts), tuple(ordered), types, tuple(counts.values())))
    # Of equally grave ones, equal joints come together, so that their drawing is still at hand.
    equals: defaultdict[tuple[object, object], list[Topic]] = defaultdict(list)
    for topic in topics:
        equals[topic.joints[0].cage, topic.joints[0].assessment].append(topic)
    return sorted(chain(*equals.values()), key=lambda topic: topic.faults[0][1].severity, reverse=True)


def _type_id(project_key: str, members: Sequence[Beam | Column], status: Status) -> str:
    """What is for review of a type is another decision than what fails."""
    parts: list[str | int] = [] if status is Status.FAIL else [status]
    for member in members:
        if isinstance(member, Beam):
            parts += ["beam", member.mark, round(member.width_mm), round(member.depth_mm)]
        else:
            parts += ["column", member.mark, *sorted(round(side) for side in member.section.sides)]
    return stable_id(project_key, *parts)
