"""A check that keeps each stage's value, so that an edit reruns only what follows it."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from ifc_hbk.detailing.designs import Detailed
from ifc_hbk.frame.identity import default_project_key
from ifc_hbk.frame.layout import layout_of
from ifc_hbk.frame.matching.ids import inherited, project_key
from ifc_hbk.ifc.asked import Asked, Model, is_open_model
from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.model.causes import Decision
from ifc_hbk.model.findings import Assessment, Finding, Findings
from ifc_hbk.model.ids import encodable
from ifc_hbk.model.inputs import InputFile, Role, Rows, input_file
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.layout import Earlier, ProjectKey, Traced
from ifc_hbk.model.memo import Memory
from ifc_hbk.model.options import Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.schedule import JointStated
from ifc_hbk.model.schedule_proposal import ProposedRow
from ifc_hbk.model.structure import Note, Structure
from ifc_hbk.pipeline import notes
from ifc_hbk.pipeline.assessments import Assessments
from ifc_hbk.pipeline.buildings import Building, Given, Read, as_given, as_tried, marks_of
from ifc_hbk.pipeline.comparison import compared, pairs_of
from ifc_hbk.pipeline.outputs import Outputs, now
from ifc_hbk.pipeline.reading import read_structure
from ifc_hbk.pipeline.resized import framed
from ifc_hbk.pipeline.stages import Stages
from ifc_hbk.pipeline.verdicts import Readings
from ifc_hbk.pipeline.waivers import Acceptor
from ifc_hbk.pipeline.workers import Crew
from ifc_hbk.rules.shared.axial import axial_of
from ifc_hbk.schedule.reading import Schedule, read_schedule
from ifc_hbk.scope.by_settings import Scope
from ifc_hbk.standards import FROM_MEMORY, TRAITS

if TYPE_CHECKING:
    from ifc_hbk.bcf.history import History

Reader: TypeAlias = Callable[[Sequence[Model], Progress, Limits, Asked], Structure]

# The least that the rules take for a joint that is new.
_JOINT_S = 0.003


class Project:
    """Check again with other models or options to make an edit. One that raises leaves all as it was."""

    def __init__(
        self, progress: Progress | None = None, *, cores: int = 1, remember: bool = True, read: Reader | None = None
    ) -> None:
        """`read` stands in for `read_structure`, as one does that calls it in another process."""
        self._read = read or read_structure
        self._progress, self._memory = progress or Progress(), Memory(on=remember)
        self._run, self._crew = Stages(), Crew(cores, remember=remember)

    @property
    def ran(self) -> list[str]:
        """The stages that the last check had to run."""
        return self._run.ran

    def check(self, models: Sequence[Model], options: Options, date: datetime | None = None) -> Outputs:
        date, progress = now(date), self._progress
        with self._editing([*(("model", one) for one in _paths(models)), *options.inputs]) as inputs:
            history = self._history(options)
            earlier = history.earlier if history else None
            given, key = self._given(models, options, earlier)
            joints, traced, moves = self._run(_traced, given.scope(self._run), key, earlier)
            self._crew.expect(_JOINT_S * len(joints) * (framed.__name__ in self.ran))
            building = as_given(self._run, given, progress, self._crew)
            if options.trial:
                findings = self._tried(given, building, joints, options.trial, key)
            else:
                findings = self._of_building(building, joints, key, moves)
            if any(map(is_open_model, models)):
                names = [one.name for one in inputs if one.role == "model"]
                handed = (InputFile("model", one.name) for one in given.structure.files if one.name not in names)
                inputs[len(names) : len(names)] = handed
            findings = replace(findings, inputs=tuple(inputs), traced=traced)
            if history and not options.trial:  # what a trial mends is not mended
                from ifc_hbk.bcf.revising import revised  # only a run that needs it pays for this

                findings = revised(findings, history)
        paths = [path.absolute() for path in (*_paths(models), *options.files) if isinstance(path, Path)]
        outputs = Outputs(findings, paths, date, progress, self._memory, history)
        if options.trial:
            return outputs
        checked = replace(self._run, kept=dict(self._run.kept), ran=[]), given, building
        return replace(outputs, propose=partial(_proposed, *checked), mend=partial(_rows_to_mend, *checked))

    def check_joint(self, files: Path | Sequence[Path], options: Options, date: datetime | None = None) -> Outputs:
        from ifc_hbk.pipeline.joint_files import distinct, side_by_side  # pydantic is slow to import

        date, paths = now(date), distinct(files)
        with self._editing([("joint", path) for path in paths]) as inputs:
            findings = replace(side_by_side(paths, options, self._findings), inputs=tuple(inputs))
        return Outputs(findings, [path.absolute() for path in paths], date, self._progress, self._memory)

    def scope(self, models: Sequence[Model], options: Options) -> Scope:
        """The first stages alone, as far as the joints of the seismic frame."""
        return self.scheduled_scope(models, options)[0]

    def scheduled_scope(self, models: Sequence[Model], options: Options) -> tuple[Scope, Schedule | None]:
        """With the schedule, whose bad cells are not yet raised."""
        given, scope = self.given(models, options)
        return scope, given.schedule

    def given(self, models: Sequence[Model], options: Options) -> Read:
        """What was read. It is kept, even if a check then finds a bad cell."""
        with self._editing([*(("model", one) for one in _paths(models)), *options.inputs]):
            history = self._history(options)
            given, _ = self._given(models, options, history.earlier if history else None)
            return given, given.scope(self._run)

    def _history(self, options: Options) -> "History | None":
        if not options.previous:
            return None
        from ifc_hbk.bcf.history import read_history  # only a run that needs it pays for this

        self._progress.stage("previous")
        assumed = Options(standards=options.standards, frame=options.frame, bcf=options.bcf)
        return self._run(read_history, options.previous, assumed, TRAITS)

    def _given(self, models: Sequence[Model], options: Options, earlier: Earlier | None) -> tuple[Given, ProjectKey]:
        materials = any(setting.materials for setting in options.members)
        asked = Asked(options.properties, materials, options.mark_property, options.k_factor)
        limits = Limits(**dict(options.limits))  # type: ignore[arg-type]
        structure = self._run(self._read, _paths(models), self._progress, limits, asked)
        self._progress.stage("joints")
        key = project_key(options.project, structure.files[0], earlier)
        joints, floors = self._run(framed, structure, options.also_check, key.name)
        schedule = None
        if options.schedule:
            schedule = self._run(read_schedule, options.schedule, joints, floors, options.k_factor, marks_of(structure))
        options = schedule.under(options) if schedule else options
        return Given(structure, joints, floors, key.name, schedule, options), key

    def _tried(
        self, given: Given, building: Building, joints: Sequence[Joint], source: Path | Rows, key: ProjectKey
    ) -> Findings:
        """Both buildings are assessed at once, so that the designs of both are kept."""
        tried = as_tried(self._run, given, source, self._progress, self._crew)
        own = [
            joint if place is None else replace(joint, id=joints[place].id)
            for joint, place in zip(tried.scope.joints, tried.places, strict=True)
        ]
        both = self._assessed([*joints, *own], [*building.detailed, *tried.detailed], given.options)
        after = self._of_building(tried, own, key, [], both)
        found = _findings_of(
            joints, building.detailed, building.stated, both, given.options, Acceptor(given.options.accepted)
        )
        before = replace(after, joints=found)
        trial = compared(source.name, before, pairs_of(building, before, tried, after))
        return replace(after, trial=trial, notes=(*notes.of_trial(trial, given.options), *after.notes))

    def _of_building(
        self,
        building: Building,
        joints: Sequence[Joint],
        key: ProjectKey,
        moves: Sequence[Note],
        assessed: Mapping[Readings, Assessment] | None = None,
    ) -> Findings:
        scope, options = building.scope, building.options
        remarks = [*notes.of_model(scope, options, key), *moves, *building.notes]
        given = scope.structure, joints, building.detailed, options, key.name, remarks
        findings = self._findings(*given, building.stated, assessed)
        if not (building.gravity and building.gravity_with):
            return findings
        said = notes.of_takedown(findings, building.gravity, building.gravity_with)
        return replace(findings, notes=(*findings.notes, *said))

    def _assessed(
        self, joints: Sequence[Joint], detailed: Sequence[Detailed], options: Options
    ) -> dict[Readings, Assessment]:
        assessments = self._run(Assessments, _basis_of(options))
        return assessments.of(_wanted(joints, detailed), self._progress, self._crew)

    def _findings(
        self,
        structure: Structure,
        joints: Sequence[Joint],
        detailed: Sequence[Detailed],
        options: Options,
        key: str,
        remarks: Sequence[Note],
        stated: Sequence[JointStated] | None = None,
        assessed: Mapping[Readings, Assessment] | None = None,
    ) -> Findings:
        assessments, acceptor = self._run(Assessments, _basis_of(options)), Acceptor(options.accepted)
        assessed = assessed or self._assessed(joints, detailed, options)
        findings = _findings_of(joints, detailed, stated, assessed, options, acceptor)
        skipped = tuple(rule for rule in TRAITS if rule not in assessments.rules)
        remarks = (*notes.of_basis(findings, options.frame, skipped), *remarks, *acceptor.notes())
        whole = Findings(
            structure,
            options,
            key,
            assessments.titles,
            assessments.rules,
            skipped,
            findings,
            remarks,
            TRAITS,
            from_memory=FROM_MEMORY,
        )
        wanted = _wanted(joints, detailed)
        return assessments.completed(whole, wanted, self._progress, self._crew)

    @contextmanager
    def _editing(self, inputs: Sequence[tuple[Role, Any]]) -> Iterator[list[InputFile]]:
        """If a file is saved while the stages run, it is not known what they read, so nothing of theirs is kept."""
        before, saved = self._run.kept, _saved(inputs)
        files = [(given, input_file(role, given)) for role, given in inputs if not is_open_model(given)]
        self._run = Stages(dict(before), {given: file.sha256 for given, file in files})
        try:
            with self._memory.in_use(), self._crew:
                yield [file for _, file in files]
            if _saved(inputs) == saved:
                before = self._run.kept
        finally:
            self._run = replace(self._run, kept=before)


def _proposed(
    run: Stages, given: Given, building: Building, findings: Findings, file: str, progress: Progress
) -> Findings:
    from ifc_hbk.pipeline.proposing import proposed  # only a run that asks for it pays for this

    return proposed(run, given, building, findings, file, progress)


def _rows_to_mend(
    run: Stages, given: Given, building: Building, findings: Findings, decision: Decision | None, progress: Progress
) -> list[ProposedRow]:
    from ifc_hbk.pipeline.proposing import rows_to_mend  # likewise

    return rows_to_mend(run, given, building, findings, decision, progress)


def _basis_of(options: Options) -> Options:
    """Those that the rules read."""
    names = "standards", "frame", "rules", "ranges", "roof_waiver"
    return Options(**{name: getattr(options, name) for name in names})


def _wanted(joints: Sequence[Joint], detailed: Sequence[Detailed]) -> list[Readings]:
    return [(one.design, one.alternatives) for joint, one in zip(joints, detailed, strict=True) if not joint.exclusion]


def _findings_of(
    joints: Sequence[Joint],
    detailed: Sequence[Detailed],
    stated: Sequence[JointStated] | None,
    assessed: Mapping[Readings, Assessment],
    options: Options,
    acceptor: Acceptor,
) -> tuple[Finding, ...]:
    findings = []
    for place, (joint, one) in enumerate(zip(joints, detailed, strict=True)):
        said = stated[place] if stated else None
        assessment = Assessment() if joint.exclusion else assessed[one.design, one.alternatives]
        loads = one.analysis_ratios, one.taken_down, axial_of(one.design, one.taken_down, options.ranges)
        findings.append(
            acceptor.applied(Finding(joint, one.design, assessment, one.cage, one.bar_elements, *loads, said))
        )
    return tuple(findings)


def _paths(models: Sequence[Model]) -> tuple[Model, ...]:
    return tuple(model if is_open_model(model) else Path(model) for model in models)


def _saved(inputs: Sequence[tuple[Role, object]]) -> list[int]:
    return [one.stat().st_mtime_ns for _, one in inputs if isinstance(one, Path) and os.path.isfile(one)]  # noqa: PTH113


def _traced(scope: Scope, key: ProjectKey, earlier: Earlier | None) -> tuple[list[Joint], Traced, list[Note]]:
    """The joints with the ids that the previous BCF knows them by."""
    layout, file = layout_of(scope.joints, scope.structure.placement), scope.structure.files[0]
    own = encodable(default_project_key(file))
    if earlier is None:
        return scope.joints, Traced(key, own, layout, {}, scope.trimmed), []
    joints, found, rivals, moves = inherited(scope.joints, layout, key, file, earlier)
    return joints, Traced(key, own, layout, found, scope.trimmed, rivals), moves
