"""A topic's title, and a description that is enough to act on without the model or the report."""

from collections.abc import Iterator

from ifc_hbk.bcf.topics import Topic
from ifc_hbk.model.findings import Findings
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Result, Status
from ifc_hbk.model.traits import Role
from ifc_hbk.wording import Language, capital, plain
from ifc_hbk.wording.members import joint_class, name_of, type_of
from ifc_hbk.wording.proposals import advice, ways_to_mend
from ifc_hbk.wording.results import faults, heading, headline, inputs_line, sentence, working

_INDENT = "   "


def title(topic: Topic, say: Language) -> str:
    (result, part), *others = faults(topic.faults)
    place = topic.joints[0].joint.place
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


def description(topic: Topic, findings: Findings, say: Language) -> str:
    lines, assessment = [*(_of_types if topic.types else _of_joint)(topic, say)], topic.joints[0].assessment
    frame = message(f"frame.{findings.options.frame}")
    lines.append(say("topic.basis", standards=tuple(findings.titles.values()), frame=frame))
    # Numbered as in the picture, where a fault in both directions is one item.
    for number, (first, worst) in enumerate(faults(topic.faults), 1):
        (_, part), *others = [(r, p) for r, p in topic.faults if (r.rule, p.text.key) == (first.rule, worst.text.key)]
        # The worst comes with its working, then the same fault in the other direction or under another standard.
        details = [sentence(part, say)]
        for other, its in others if first.role is not Role.MODEL else ():  # which is the same under every standard
            name = heading(other, say) if other.standard == first.standard else findings.titles[other.standard]
            details.append(say("topic.likewise", name=name, text=say.say(its.text)))
        details += advice(ways_to_mend(assessment, first, say, worst), say)
        details += _proof(first, part, say)
        lines += ["", _item(number, first, part, findings, say), *(_INDENT + plain(line) for line in details)]
    return "\n".join([*lines, *(() if topic.types else _elsewhere(topic, say))])


def _of_joint(topic: Topic, say: Language) -> Iterator[str]:
    joint = topic.joints[0].joint
    x, y, z = joint.centre
    yield say("topic.where", kind=joint_class(joint, say), label=joint.place, x=x, y=y, z=z)
    beams = [say("topic.on_face", member=name_of(arm.beam, say), face=arm.seat.face) for arm in joint.arms]
    yield say("topic.members", members=(name_of(joint.below.column, say), *beams))
    yield say("topic.axes")
    if joint.inferred:
        yield say("explain.inferred", label=joint.label)


def _of_types(topic: Topic, say: Language) -> Iterator[str]:
    intro = "topic.type_intro" if topic.faults[0][1].status is Status.FAIL else "topic.type_review"
    yield say(intro, types=tuple(type_of(member, say) for member in topic.types))
    yield say("topic.joints", labels=tuple(finding.joint.place for finding in topic.joints))


def _item(number: int, result: Result, part: Part, findings: Findings, say: Language) -> str:
    status, standard = say(f"status.{part.status}").upper(), findings.titles[result.standard]
    name = heading(result, say)
    key = "topic.item" if part.clause else "topic.item_uncited"
    item = say(key, number=number, status=status, name=name, standard=standard, clause=part.clause)
    return item if part.ratio is None else say("topic.ratio", item=item, ratio=part.ratio)


@memo()
def _proof(result: Result, part: Part, say: Language) -> list[str]:
    return [*(line.equation for line in working(part.working, say)), *inputs_line(result, say)]


def _elsewhere(topic: Topic, say: Language) -> Iterator[str]:
    assessment = topic.joints[0].assessment
    if of_types := faults([pair for pair in assessment.parts(Status.FAIL, Status.REVIEW) if pair[1].of_type]):
        yield from ("", say("topic.also_type", faults=tuple(headline(*fault, say) for fault in of_types)))
    if unchecked := [result for result in assessment.results if result.status is Status.NOT_CHECKED]:
        yield from ("", say("topic.not_checked"))
        reasons: dict[str, dict[str, None]] = {}
        for result in unchecked:
            name = heading(result, say) if result.member else say(f"rule.{result.rule}")
            reasons.setdefault(say.say(result.governing.text), {})[name] = None
        yield from (f"- {'; '.join(rules)}: {reason}" for reason, rules in reasons.items())
