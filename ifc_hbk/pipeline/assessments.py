"""The verdicts on many designs. Each is assessed once, and keeps its verdicts for as long as a joint has it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ifc_hbk.model.basics import FrameKind
from ifc_hbk.model.budgets import Budget
from ifc_hbk.model.decisions import Acceptance
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.findings import Assessment, Budgeted, Finding, Findings, JointStatus
from ifc_hbk.model.hands import ALONE, Hands
from ifc_hbk.model.laps import LapNeeded
from ifc_hbk.model.memo import memo
from ifc_hbk.model.options import Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.traits import Role
from ifc_hbk.pipeline.verdicts import Assessor, Readings
from ifc_hbk.pipeline.waivers import Acceptor
from ifc_hbk.remedies.budgets.budget import budget
from ifc_hbk.remedies.budgets.joint_types import Alike, joint_types
from ifc_hbk.rules.shared.diagrams import diagrams
from ifc_hbk.rules.shared.lap_lengths import laps_needed
from ifc_hbk.rules.shared.sections import flange_terms, section_working

_OTHER_FRAMES = (FrameKind.INTERMEDIATE, FrameKind.ORDINARY)


class Assessments:
    def __init__(self, basis: Options) -> None:
        self.titles = {edition.id: edition.title for edition in _assessor(basis).editions}
        self.rules = tuple(rule.id for rule in _assessor(basis).rules)
        self._flanges = flange_terms(_assessor(basis).editions)
        self._basis, self._known = basis, dict[Readings, Assessment]()
        self._failures: dict[tuple[FrameKind, Readings], Assessment] = {}

    def of(self, wanted: Sequence[Readings], progress: Progress, hands: Hands = ALONE) -> dict[Readings, Assessment]:
        found = {one: known for one in wanted if (known := self._known.get(one))}
        new = [one for one in dict.fromkeys(wanted) if one not in found]
        assessed = hands.spread(partial(_assessed, self._basis), new)
        for one, assessment in zip(progress.track("rules", new), assessed, strict=True):
            design = one[0]
            self._known[one] = found[one] = replace(  # the next edit may break this off
                assessment,
                diagrams=partial(diagrams, design, self._basis.ranges),
                sections=partial(section_working, design, self._flanges),
                laps=partial(_laps, self._basis, design),
            )
        self._known = found
        return found

    def completed(self, findings: Findings, wanted: Sequence[Readings], progress: Progress, hands: Hands) -> Findings:
        """With what is worked out across the joints. `wanted` are the designs of those in scope."""
        checked, budgets = list(zip(findings.in_scope(), wanted, strict=True)), []
        asked = any(findings.role_of(rule) is Role.JOINT_SHEAR for rule in self.rules)
        joints = [(finding, alternatives) for finding, (_, alternatives) in checked if asked]
        if types := dict(joint_types(_assessor(self._basis).checker, joints)):
            found = hands.spread(partial(_budget, self._basis), [*types])
            pairs = zip(progress.track("budgets", types), found, strict=True)
            budgets = [Budgeted(one, types[alike]) for alike, one in pairs]
        budgets.sort(key=lambda one: (one.budget.tightness, -len(one.joints)))
        return replace(findings, budgets=(*budgets,), failing_as=self._failing_as(checked, findings.options.accepted))

    def _failing_as(
        self, checked: Sequence[tuple[Finding, Readings]], accepted: tuple[Acceptance, ...]
    ) -> dict[FrameKind, int]:
        """Where most joints fail as a special frame, how many would as each of the other kinds."""
        failing = sum(finding.status is JointStatus.FAIL for finding, _ in checked)
        if self._basis.frame is not FrameKind.SPECIAL or 2 * failing <= len(checked):
            return {}
        known, acceptor = self._failures, Acceptor(accepted)
        self._failures = {
            (frame, one): known.get((frame, one)) or _assessor(replace(self._basis, frame=frame)).failures(one)
            for frame in _OTHER_FRAMES
            for one in dict.fromkeys(readings for _, readings in checked)
        }

        def count(frame: FrameKind) -> int:
            found = (replace(finding, assessment=self._failures[frame, one]) for finding, one in checked)
            return sum(acceptor.applied(finding).status is JointStatus.FAIL for finding in found)

        return {frame: count(frame) for frame in _OTHER_FRAMES}


def _assessed(basis: Options, readings: Readings) -> Assessment:
    return _assessor(basis).assess(readings)


def _laps(basis: Options, design: JointDesign) -> tuple[LapNeeded, ...]:
    return laps_needed(design, _assessor(basis).editions, basis.ranges)


def _budget(basis: Options, alike: Alike) -> Budget:
    return budget(_assessor(basis).checker, alike)


@memo(len(FrameKind))
def _assessor(basis: Options) -> Assessor:
    return Assessor(basis)
