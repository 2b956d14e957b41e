"""Remedies and proposed hoops in words."""

from collections.abc import Iterable, Iterator

from ifc_hbk.model.findings import Assessment
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, Value, message
from ifc_hbk.model.proposals import HoopChoice, Proposal, Remedy
from ifc_hbk.model.results import Part, Result, Status
from ifc_hbk.model.traits import Role
from ifc_hbk.wording.language import Language, capital


@memo()
def remedy_text(remedy: Remedy, say: Language) -> str:
    text = "; ".join(map(say.say, _merged(remedy.changes)))
    return f"{capital(text)}." + ("" if remedy.certain else f" {say('remedy.uncertain')}")


def _merged(changes: Iterable[Message]) -> Iterator[Message]:
    """A change that is made to several beams, or to both columns, is said once."""
    members: dict[Message, dict[Value, None]] = {}
    for change in changes:
        rest = tuple(pair for pair in change.values if pair[0] != "member")
        members.setdefault(Message(change.key, rest), {})[dict(change.values).get("member", "")] = None
    for change, names in members.items():
        name = next(iter(names))
        if len(names) > 1:
            faces = tuple(dict(one.values)["face"] for one in names if isinstance(one, Message) and one.values)
            name = message("the_beams", faces=faces) if faces else message("the_column.both")
        yield Message(change.key, (*change.values, ("member", name)))


def ways_to_mend(assessment: Assessment, result: Result, say: Language, part: Part | None = None) -> list[str]:
    """The remedies that were tried, or else the rule's general advice. Of reviews, only the modeller's have any."""
    if (part or result).status is not (Status.REVIEW if result.role is Role.MODEL else Status.FAIL):
        return []
    remedies = [_for_all(remedy, assessment, result) for remedy in assessment.remedies_for(result)]
    return [remedy_text(remedy, say) for remedy in remedies] or [say(f"mend.{result.rule}")]


def _for_all(remedy: Remedy, assessment: Assessment, result: Result) -> Remedy:
    """Members that fail one rule are shown as one fault, so a remedy takes in the like one for each of the others.

    Not one that changes the same member in another way, since both cannot be done.
    """
    kin = (one for one in assessment.results if one.key[:2] == result.key[:2] and one.key not in remedy.clears)
    for other in kin if result.member else ():
        for like in assessment.remedies_for(other):
            new = [change for change in like.changes if change not in remedy.changes]
            if like.changes[0].key == remedy.changes[0].key and _members(new).isdisjoint(_members(remedy.changes)):
                remedy = remedy._replace(changes=(*remedy.changes, *new), certain=remedy.certain and like.certain)
                break
    return remedy


def _members(changes: Iterable[Message]) -> set[Value]:
    return {dict(change.values).get("member", "") for change in changes}


def advice(ways: Iterable[str], say: Language) -> Iterator[str]:
    return (say("topic.or" if place else "topic.mend", advice=way) for place, way in enumerate(ways))


def reservations(proposal: Proposal, say: Language) -> list[str]:
    """Why a proposal is only provisional, or is absent."""
    if needs := tuple(message(f"needs.{name}") for name in proposal.missing):
        return [say("proposal.provisional" if proposal.hoops else "proposal.needs", inputs=needs)]
    return [] if proposal.hoops else [say("proposal.none")]


def proposal_lines(proposal: Proposal, say: Language) -> Iterator[str]:
    if proposal.hoops:
        key = "proposal.up_to" if proposal.up_to_load_n else "proposal.hoops"
        yield _choice(say(key, hoops=graded(proposal.hoops), load=proposal.up_to_load_n or 0.0), proposal.hoops, say)
    if proposal.any_load:
        yield _choice(say("proposal.any_load", hoops=graded(proposal.any_load)), proposal.any_load, say)
    elif proposal.up_to_load_n:
        yield say("proposal.no_heavy")
    yield from reservations(proposal, say)
    for bar in proposal.anchorages:
        hooked = say("proposal.hooked", db=bar.db_mm, length=bar.hooked_mm)
        if bar.straight_mm and bar.straight_top_mm:
            hooked += " " + say("proposal.straight", length=bar.straight_mm, top=bar.straight_top_mm)
        yield hooked


def graded(choice: HoopChoice) -> Message:
    return message("hoop_spec.graded", hoops=choice.written, fyt=choice.fyt_mpa) if choice.fyt_mpa else choice.written


def _choice(start: str, choice: HoopChoice, say: Language) -> str:
    texts = [start]
    if choice.required_mm2:
        (x, y), (has_x, has_y) = choice.required_mm2, choice.provided_mm2
        texts.append(say("proposal.area", x=x, y=y, has_x=has_x, has_y=has_y))
    if choice.most_spacing_mm:
        texts.append(say("proposal.spacing", most=choice.most_spacing_mm))
    return " ".join(texts)
