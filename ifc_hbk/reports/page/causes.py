"""Equal failures, grouped: first by their cause, then by the types of the members that meet."""

from collections import Counter, defaultdict
from typing import NamedTuple

from ifc_hbk.model.findings import Finding, Findings
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.results import BELOW, Part, Result, Status, beam_member
from ifc_hbk.model.traits import JOINT_HOOPS
from ifc_hbk.reports.digest import RAISED
from ifc_hbk.wording import Language
from ifc_hbk.wording.members import type_of
from ifc_hbk.wording.proposals import ways_to_mend
from ifc_hbk.wording.results import headline, sentence


class Case(NamedTuple):
    """The joints with one cause and the same types of member, worst first. The words are the worst one's."""

    members: str
    joints: list[int]  # their places in the findings
    ratios: str
    sentence: str
    remedy: str


class Cause(NamedTuple):
    status: Status
    rule: str
    name: str
    clauses: str
    joints: int
    cases: list[Case]


class _Found(NamedTuple):
    place: int
    finding: Finding
    result: Result
    part: Part


def causes_of(findings: Findings, say: Language) -> list[Cause]:
    """Failures before reviews and accepted exceptions, and those of many joints first."""
    groups = defaultdict(list)
    for place, finding in enumerate(findings.joints):
        types: dict[str, str] = {}
        for result, part in finding.assessment.parts(*RAISED):
            names = _concerned(finding, result, part)
            types |= {name: type_of(finding.member(name), say) for name in names if name not in types}
            case = part.text.key, *dict.fromkeys(map(types.__getitem__, names))
            # Requirements that go by one name are one cause.
            key = part.status, result.rule, headline(result, part._replace(ratio=None), say)
            groups[key].append((case, _Found(place, finding, result, part)))
    causes = [_cause(name, grouped(cases), findings, say) for (_, _, name), cases in groups.items()]
    alike = Counter((cause.status, cause.name) for cause in causes)
    for at, cause in enumerate(causes):
        if alike[cause.status, cause.name] > 1:
            causes[at] = cause._replace(name=f"{cause.name} ({say(f'rule.{cause.rule}')})")
    return sorted(causes, key=lambda cause: (RAISED.index(cause.status), -cause.joints))


def _concerned(finding: Finding, result: Result, part: Part) -> tuple[str, ...]:
    if part.types or result.member:
        return part.types or (result.member or BELOW,)
    if result.direction is None or result.role in JOINT_HOOPS:
        return (BELOW,)
    beams = sorted(finding.design.along(result.direction), key=lambda pair: finding.joint.arms[pair[0]].beam.mark)
    return BELOW, *(beam_member(place) for place, _ in beams)


def _cause(name: str, by_types: dict[tuple[str, ...], list[_Found]], findings: Findings, say: Language) -> Cause:
    for found in by_types.values():
        found.sort(key=lambda one: one.part.severity, reverse=True)
    ordered = sorted(by_types.items(), key=lambda pair: pair[1][0].part.severity, reverse=True)
    _, _, result, part = ordered[0][1][0]
    cited = {(one.result.standard, one.part.clause) for found in by_types.values() for one in found}
    clauses = (
        say("page.clause", standard=title, clause=tuple(own))
        for standard, title in findings.titles.items()
        if (own := sorted(clause for other, clause in cited if other == standard and clause))
    )
    joints = len({one.place for found in by_types.values() for one in found})
    cases = [_case(types, found, findings, say) for (_, *types), found in ordered]
    return Cause(part.status, result.rule, name, "; ".join(clauses), joints, cases)


def _case(types: list[str], found: list[_Found], findings: Findings, say: Language) -> Case:
    _, finding, result, part = found[0]
    ratios = [one.part.ratio for one in found if one.part.ratio is not None]
    return Case(
        say("page.members_with", first=types[0], others=tuple(types[1:])) if types[1:] else types[0],
        list(dict.fromkeys(one.place for one in found)),
        " – ".join(dict.fromkeys(map(say.ratio, (min(ratios), max(ratios))))) if ratios else "",
        (f"{findings.titles[result.standard]}: " if len(findings.titles) > 1 else "") + sentence(part, say),
        "".join(ways_to_mend(finding.assessment, result, say, part)[:1]),
    )
