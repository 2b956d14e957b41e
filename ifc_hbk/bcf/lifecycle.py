"""What each topic becomes in this run: new, still open, mended, reopened, or beyond what can be told."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifc_hbk.bcf.evidence import Evidence, evidence_of, shortfalls, strongest
from ifc_hbk.bcf.fault_state import Standing, gravest, standing_of
from ifc_hbk.bcf.history import History, Known
from ifc_hbk.bcf.records import Fault, Record, State, digest
from ifc_hbk.bcf.topics import Topic, own_faults, topics_of
from ifc_hbk.model.findings import Finding, Findings
from ifc_hbk.model.ids import unused_id
from ifc_hbk.model.layout import Spot, Traced, tag
from ifc_hbk.model.message import Message, listed, message
from ifc_hbk.model.results import Status
from ifc_hbk.model.revision import Change
from ifc_hbk.model.traits import Role

# Beside the configured one. Any other status, known or not, is taken as open.
_CLOSED = (
    *("closed", "resolved", "solved", "done", "fixed", "completed", "approved", "accepted", "rejected"),
    *("selesai", "ditutup", "tutup", "diterima", "disetujui", "geschlossen", "gelöst", "erledigt"),
)
_CHANGES = {
    State.MENDED: Change.MENDED,
    State.WAIVED: Change.WAIVED,
    State.ELSEWHERE: Change.OPEN,
    State.UNCHECKED: Change.UNCHECKED,
    State.MISSING: Change.MISSING,
}
_ENDED = (State.MENDED, State.WAIVED)
_WORSE_THOUSANDTHS = 5
_MOST_REASONS = 4


class Step(NamedTuple):
    topic: Topic  # with no faults if it is not raised, and no joints if none was found
    known: Known | None
    change: Change | None  # None if it was closed and stays so
    status: str
    record: Record | None
    comment: Message | None = None
    missing: bool = False


def steps_of(findings: Findings, history: History | None) -> list[Step]:
    """The topics that are raised, the gravest first, and then this building's other earlier topics."""
    return list(_Lifecycle(findings, history).steps())


class _Lifecycle:
    def __init__(self, findings: Findings, history: History | None) -> None:
        if findings.traced is None:
            raise ValueError("a joint that lies in no model has no topic")
        self._findings, self._traced = findings, findings.traced
        self._taken = history.earlier.guids if history else frozenset()
        self._known = {guid: history.known[guid] for guid in sorted(self._traced.found)} if history else {}
        self._joints = {
            guid: [None if at is None else findings.joints[at] for at in places]
            for guid, places in self._traced.found.items()
        }
        self._trimmed = {findings.joints[at]: reason for at, reason in self._traced.trimmed.items()}
        self._open, self._closed, self._reopened = findings.options.bcf.statuses

    def steps(self) -> Iterator[Step]:
        topics = topics_of(findings := self._findings)
        heirs = self._heirs([topic for topic in topics if topic.types])
        left = dict(self._known)
        # For each joint, the rules of the types that now have more members at fault there than they had.
        grown: defaultdict[Finding, set[str]] = defaultdict(set)
        for topic in topics:
            guid = (heirs.get(topic.guid) or unused_id(topic.guid, self._taken)) if topic.types else topic.guid
            known = left.pop(guid, None)
            had = dict(zip(self._joints[guid], known.record.members, strict=False)) if known and known.record else {}
            for finding, count in zip(topic.joints, topic.members, strict=False):
                if count > had.get(finding, 0):
                    grown[finding].update(topic.rules)
            yield self._raised(topic._replace(guid=guid), known, topic.guid if topic.types else "")
        for guid, known in left.items():
            first = self._joints[guid][0]
            # A doubt of its own raises no topic where a type fails, but it keeps an open one open.
            faults = own_faults(first) if first and not known.sought.of_type else ()
            if first and faults and not self._is_closed(known):
                yield self._raised(Topic(guid, (first,), faults), known, "")
            else:
                yield self._not_raised(known, findings, grown)

    def _heirs(self, topics: Sequence[Topic]) -> dict[str, str]:
        """A type that was renamed or resized and still fails keeps the topic with which it shares most joints."""
        claims = []
        for guid, known in self._known.items():
            if known.sought.of_type:
                joints, rules = set(self._joints[guid]), {fault.rule for fault in known.faults}
                for topic in topics:
                    same = topic.guid.startswith(known.record.type_id if known.record else guid)
                    shared = len(joints.intersection(topic.joints)) if rules.intersection(topic.rules) else 0
                    if same or shared:
                        ended = known.state in _ENDED
                        unlike = abs(len(joints) - len(topic.joints))
                        claims.append((not same, ended, -shared, unlike, guid, topic.guid))
        heirs: dict[str, str] = {}
        for *_, guid, natural in sorted(claims):
            if natural not in heirs and guid not in heirs.values():
                heirs[natural] = guid
        return heirs

    def _raised(self, topic: Topic, known: Known | None, natural: str) -> Step:
        faults = _faults(topic, self._findings.options.frame)
        evidence = tuple(evidence_of(topic.faults, finding, self._findings) for finding in topic.joints)
        record = _record(topic, self._traced, natural, faults)._replace(evidence=evidence, model=self._name(known))
        if known is None:
            return Step(topic, None, Change.NEW, self._open, record)
        record = self._with_unchecked(record, topic, known)
        changed = known.record is not None and known.record.result != record.result
        status, change, key = known.markup.status, Change.OPEN, None
        if not self._is_closed(known):
            key = "changed" if changed else "again" if known.state not in (State.OPEN, State.OVERRULED) else None
        elif known.state in _ENDED:
            status, change, key = self._reopened, Change.REOPENED, "reopened"
        elif _is_worse(faults, known.faults):
            status, change, key = self._reopened, Change.REOPENED, "worse"
        else:
            change, key = Change.CLOSED, "overruled" if changed or known.state is not State.OVERRULED else None
            # What the person saw stays the measure, so that a ratio cannot creep up.
            record = record._replace(state=State.OVERRULED, faults=known.faults if known.record else faults)
        comment = message(f"revision.comment.{key}") if key else None
        # A record of 0.1.0 stays as it is until there is news, or there are drawn bars to keep track of.
        old, has_bars = known.record, len(self._findings.structure.bars) or any(known.evidence)
        if old and not has_bars and record._replace(written=old.written, evidence=(), model=0) == old:
            record = old
        return Step(topic, known, change, status, record, comment)

    def _with_unchecked(self, record: Record, topic: Topic, known: Known) -> Record:
        """Earlier faults that this run could not check must still pass before the topic is mended."""
        faults, before = list(record.faults), self._evidence(known)
        counts = dict(zip(topic.joints, topic.members or (0,), strict=True))
        raised, lost = dict(zip(topic.joints, record.evidence, strict=True)), self._lost(known)
        for finding in filter(None, self._joints[topic.guid]):
            in_doubt = finding in lost or self._is_twin(known) or self._weaker(before.get(finding, {}), finding)
            for fault in known.faults:
                if fault.rule in topic.rules and finding in raised:
                    continue
                standing = standing_of(fault, finding, self._findings, of_type=bool(topic.types))
                if standing.state is State.UNCHECKED or in_doubt:
                    faults += [] if any(one.rule == fault.rule for one in faults) else [fault]
                    counts.setdefault(finding, 1)
        spots = {finding: Spot.of(finding.joint) for finding in counts}
        return record._replace(
            faults=tuple(faults),
            spots=tuple(spot._replace(members=lost.get(finding, spot.members)) for finding, spot in spots.items()),
            members=tuple(counts.values()) if topic.types else (),
            evidence=tuple(strongest(before.get(one, {}), raised.get(one, {})) for one in counts),
        )

    def _evidence(self, known: Known) -> dict[Finding, Evidence]:
        """What it was raised on at each joint that is found, unless it has ended since."""
        pairs = zip(self._joints[known.markup.guid], known.evidence, strict=True)
        return {} if known.state in _ENDED else {finding: evidence for finding, evidence in pairs if finding}

    def _weaker(self, before: Evidence, finding: Finding) -> list[Standing]:
        return [Standing(State.UNCHECKED, why) for why in shortfalls(before, finding, self._findings)] if before else []

    def _name(self, known: Known | None) -> int:
        """Of the model that raised it. Only a key given in this run says that another name is the same building."""
        if known is None or self._findings.options.project:
            return tag(self._traced.model)
        key = known.record.key if known.record else self._traced.key
        return (known.record and known.record.model) or tag(self._traced.model if key.chosen else key.name)

    def _is_twin(self, known: Known) -> bool:
        return self._name(known) != tag(self._traced.model)

    def _other_fits(self, known: Known) -> list[Standing]:
        """Why the joints that were found may not be those that failed. It is no matter if all that they may be pass."""
        if self._is_twin(known):
            why = message("revision.why.twin", own=self._traced.model, key=self._traced.key.name)
            return [Standing(State.UNCHECKED, why)]
        rivals = (self._findings.joints[at] for at in self._traced.rivals.get(known.markup.guid, ()))
        labels = [
            rival.joint.place
            for rival in rivals
            if any(standing_of(one, rival, self._findings, of_type=False).state not in _ENDED for one in known.faults)
        ]
        return [Standing(State.UNCHECKED, message("revision.why.rivals", joints=listed(labels, 3)))] if labels else []

    def _fewer(self, known: Known) -> dict[Finding, int]:
        """The joints that have fewer members than they failed with, and how many they had."""
        pairs = zip(self._joints[known.markup.guid], known.sought.spots, strict=True)
        return {one: was.members for one, was in pairs if one and Spot.of(one.joint).members < was.members}

    def _lost(self, known: Known) -> dict[Finding, int]:
        """Those of them that the settings do not explain. A member that an export dropped would look like a repair."""
        if known.state in _ENDED:
            return {}
        # A column is as wide as it is, whatever meets it.
        of_column = all(self._findings.role_of(fault.rule) is Role.COLUMN_SIZE for fault in known.faults)
        return {
            finding: members
            for finding, members in self._fewer(known).items()
            if not (finding in self._trimmed or finding.joint.exclusion or (of_column and not finding.joint.on_beam))
        }

    def _not_raised(self, known: Known, findings: Findings, grown: dict[Finding, set[str]]) -> Step:
        guid, of_type = known.markup.guid, known.sought.of_type
        joints = self._joints[guid]
        found = tuple(filter(None, joints))
        standings = []
        if missing := len(joints) - len(found):
            standings.append(Standing(State.MISSING, message("revision.why.missing", count=missing, total=len(joints))))
        # Which joints a type had is not known without its record, so all must pass.
        for finding in findings.in_scope() if of_type and not known.record else found:
            standings += (standing_of(fault, finding, findings, of_type=of_type) for fault in known.faults)
            if of_type:
                rules = grown.get(finding, set()).intersection(fault.rule for fault in known.faults)
                standings += (Standing(State.ELSEWHERE, message(f"rule.{rule}")) for rule in sorted(rules))
        fewer = self._fewer(known)
        left_out = (self._trimmed[finding] for finding in fewer if finding in self._trimmed)
        standings += (Standing(State.WAIVED, message("revision.why.left_out", reason=reason)) for reason in left_out)
        if lost := self._lost(known):
            standings.append(Standing(State.UNCHECKED, message("revision.why.fewer_members", count=len(lost))))
        for finding, evidence in self._evidence(known).items():
            standings += [] if finding in fewer or finding.joint.exclusion else self._weaker(evidence, finding)
        other_fits = [] if known.state in _ENDED else self._other_fits(known)
        state, reasons = gravest([*other_fits, *standings])
        placed = () if other_fits else found
        reasons = reasons[:_MOST_REASONS]

        status, change = known.markup.status, _CHANGES[state]
        is_news = state is not known.state
        if self._is_closed(known):
            # A person's word is confirmed, so that the topic reopens if the joint fails again.
            if state is not State.MENDED or known.state in _ENDED:
                record = self._carried(known, placed, known.state)
                return Step(Topic(guid, found, ()), known, None, status, record, missing=bool(missing))
        elif state in _ENDED:
            status, is_news = self._closed, True
        key = "missing_type" if state is State.MISSING and of_type else state
        comment = message(f"revision.comment.{key}", reasons=reasons) if is_news else None
        record = self._carried(known, placed, state)
        return Step(Topic(guid, found, ()), known, change, status, record, comment, bool(missing))

    def _carried(self, known: Known, found: Sequence[Finding], state: State) -> Record | None:
        """A joint that was not found, or not surely, stays where it was, in the building as that then was."""
        traced, old, origin = self._traced, known.record, known.markup.guid[:8]
        spots = tuple(Spot.of(finding.joint) for finding in found)
        if old is None:
            if not spots or known.sought.of_type or not known.faults:
                return None
            old = Record(origin, traced.key, traced.layout, spots, (), "", state, known.faults, 0)
        record = old._replace(origin=origin, key=traced.key, state=state)
        if record != known.record or any(known.evidence):
            record = record._replace(evidence=known.evidence, model=self._name(known))
        if len(spots) < len(old.spots):
            return record
        # The members are those with which it failed.
        spots = tuple(spot._replace(members=was.members) for spot, was in zip(spots, old.spots, strict=True))
        return record._replace(layout=traced.layout, spots=spots)

    def _is_closed(self, known: Known) -> bool:
        status = known.markup.status.casefold()
        is_ours = status in (self._open.casefold(), self._reopened.casefold())
        return status == self._closed.casefold() or (status in _CLOSED and not is_ours)


def _faults(topic: Topic, frame: str) -> tuple[Fault, ...]:
    """The worst for each rule and standard."""
    faults: dict[tuple[str, str], Fault] = {}
    for result, part in topic.faults:
        ratio = None if part.ratio is None else round(min(part.ratio, 1e6) * 1000)
        fault = Fault(result.rule, result.standard, str(frame), part.status is Status.FAIL, ratio)
        faults.setdefault(fault[:2], fault)
    return tuple(faults.values())


def _record(topic: Topic, traced: Traced, natural: str, faults: tuple[Fault, ...]) -> Record:
    parts = {f"{r.rule} {r.standard} {p.text.key} {p.status} {p.ratio or 0:.2f}" for r, p in topic.faults}
    result = digest(f"{sorted(parts)} {faults[0].frame} {len(topic.joints)}")
    spots = tuple(Spot.of(finding.joint) for finding in topic.joints)
    origin, type_id = topic.guid[:8], natural[:8]
    return Record(origin, traced.key, traced.layout, spots, topic.members, type_id, State.OPEN, faults, result)


def _is_worse(now: Sequence[Fault], before: Sequence[Fault]) -> bool:
    """A failure without a ratio is the worst. A new doubt does not outweigh a failure that was accepted."""

    def weight(fault: Fault) -> float:
        return fault.thousandths if fault.thousandths is not None else float("inf") if fault.failing else 0

    return any(
        not any(
            was.rule == fault.rule and (was.failing, weight(was) + _WORSE_THOUSANDTHS) >= (fault.failing, weight(fault))
            for was in before
        )
        for fault in now
        if fault.failing or not any(was.failing for was in before)
    )
