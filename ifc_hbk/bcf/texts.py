"""A topic's title, and a description that is enough to act on without the model or the report."""

from collections.abc import Iterator

from ifc_hbk.bcf.topics import Topic
from ifc_hbk.model.findings import Findings
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Result, Status
from ifc_hbk.wording import Language, capital, plain
from ifc_hbk.wording.proposals import ways_to_mend
from ifc_hbk.wording.results import (
    faults,
    heading,
    headline,
    joint_class,
    name_of,
    sentence,
    source_of,
    type_of,
    working,
)

_INDENT = "   "


def title(topic: Topic, say: Language) -> str:
    (result, part), *others = faults(topic.faults)
    place = topic.joints[0].joint.label
    if topic.types:
        types = tuple(type_of(member, say) for member in topic.types)
        place = capital(say("topic.type_place", types=types, count=len(topic.joints)))
    fault = headline(result, part, say)
    if part.status is Status.REVIEW:
        fault = say("topic.title_review", fault=fault)
    return say("topic.title_more" if others else "topic.title", place=place, fault=fault, more=len(others))


def news(topic: Topic, say: Language) -> list[str]:
    """The present faults in brief, for a comment."""
    lines = [f"- {title(topic, say)}"] if topic.types else []
    return lines + [f"- {heading(result, say)}: {say.say(part.text)}" for result, part in faults(topic.faults)]


class Descriptions:
    """Equal joints share all but the first lines, and joints that differ still share most results."""

    def __init__(self, findings: Findings, say: Language) -> None:
        self._findings, self._say = findings, say
        self._worded: dict[tuple[object, ...], str] = {}
        self._details: dict[tuple[object, ...], str] = {}

    def of(self, topic: Topic) -> str:
        key = (topic.joints[0].assessment, topic.guid if topic.types else "")
        if key not in self._worded:
            self._worded[key] = "\n".join(self._faults(topic))
        return "\n".join([*(_of_types if topic.types else _of_joint)(topic, self._say), self._worded[key]])

    def _faults(self, topic: Topic) -> Iterator[str]:
        findings, say, assessment = self._findings, self._say, topic.joints[0].assessment
        frame = message(f"frame.{findings.options.frame}")
        yield say("topic.basis", standards=tuple(findings.titles.values()), frame=frame)
        # Numbered as in the picture, where a fault in both directions is one item.
        for number, (first, worst) in enumerate(faults(topic.faults), 1):
            alike = [(r, p) for r, p in topic.faults if (r.rule, p.text.key) == (first.rule, worst.text.key)]
            ways = tuple(ways_to_mend(assessment, first, say)) if worst.status is Status.FAIL else ()
            # The findings keep every result alive, so ids are safe keys.
            if (key := (ways, *(id(one) for pair in alike for one in pair))) not in self._details:
                lines = _details(alike, ways, findings, say)
                self._details[key] = "\n".join(_INDENT + plain(line) for line in lines)
            yield from ("", *_item(number, first, alike[0][1], findings, say), self._details[key])
        if not topic.types:
            yield from _elsewhere(topic, say)


def _of_joint(topic: Topic, say: Language) -> Iterator[str]:
    joint = topic.joints[0].joint
    x, y, z = joint.centre
    yield say("topic.where", kind=joint_class(joint, say), label=joint.label, x=x, y=y, z=z)
    beams = [say("topic.on_face", member=name_of(arm.beam, say), face=arm.seat.face) for arm in joint.arms]
    yield say("topic.members", members=(name_of(joint.below.column, say), *beams))
    yield say("topic.axes")


def _of_types(topic: Topic, say: Language) -> Iterator[str]:
    yield say("topic.type_intro", types=tuple(type_of(member, say) for member in topic.types))
    yield say("topic.joints", labels=tuple(finding.joint.label for finding in topic.joints))


def _item(number: int, result: Result, part: Part, findings: Findings, say: Language) -> list[str]:
    item = say(
        "topic.item",
        number=number,
        status=say(f"status.{part.status}").upper(),
        name=heading(result, say),
        standard=findings.titles[result.standard],
        clause=part.clause,
    )
    return [item if part.ratio is None else say("topic.ratio", item=item, ratio=part.ratio)]


def _details(
    alike: list[tuple[Result, Part]], ways: tuple[str, ...], findings: Findings, say: Language
) -> Iterator[str]:
    """The worst with its working, then the same fault in the other direction or under another standard."""
    (result, part), *others = alike
    yield sentence(part, say)
    for other, its in others:
        name = heading(other, say) if other.standard == result.standard else findings.titles[other.standard]
        yield say("topic.likewise", name=name, text=say.say(its.text))
    yield from (say("topic.or" if place else "topic.mend", advice=way) for place, way in enumerate(ways))
    yield from (line.equation for line in working(part.working, say))
    if result.inputs:
        yield say("topic.inputs", inputs=tuple(source_of(found, say) for found in result.inputs))


def _elsewhere(topic: Topic, say: Language) -> Iterator[str]:
    assessment = topic.joints[0].assessment
    if of_types := [(result, part) for result, part in faults(assessment.parts(Status.FAIL)) if part.types]:
        yield from ("", say("topic.also_type", faults=tuple(headline(*fault, say) for fault in of_types)))
    if unchecked := [result for result in assessment.results if result.status is Status.NOT_CHECKED]:
        yield from ("", say("topic.not_checked"))
        reasons: dict[str, dict[str, None]] = {}
        for result in unchecked:
            reasons.setdefault(say.say(result.governing.text), {})[say(f"rule.{result.rule}")] = None
        yield from (f"- {say.listed(rules)}: {reason}" for reason, rules in reasons.items())
