"""From what was read to a design for each joint: the building as it is given, or as a trial has it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from ifc_hbk.detailing.designs import Detailed, Modelled, completed, modelled
from ifc_hbk.detailing.overruling import overruled
from ifc_hbk.frame.member_ends import MemberEnd
from ifc_hbk.loads.at_joints import joint_loads
from ifc_hbk.model.hands import ALONE, Hands
from ifc_hbk.model.inputs import Rows
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.loads import JointLoads
from ifc_hbk.model.memo import memo
from ifc_hbk.model.options import Options, TakedownOptions
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.schedule import JointStated, Stated
from ifc_hbk.model.structure import Note, Storey, Structure
from ifc_hbk.model.takedown import Gravity
from ifc_hbk.pipeline import notes, resized
from ifc_hbk.pipeline.stages import Stages
from ifc_hbk.schedule.overlay import Overlay
from ifc_hbk.schedule.reading import Schedule, no_schedule
from ifc_hbk.schedule.stated import scheduled_members
from ifc_hbk.schedule.storeys import floor_under
from ifc_hbk.schedule.trial import overrides_of, read_trial
from ifc_hbk.scope.by_settings import Scope, scope_of, stated_of
from ifc_hbk.scope.selectors import Selector, selectors_of, uses_of
from ifc_hbk.takedown.gravity import gravity_of
from ifc_hbk.takedown.tributaries import tributaries


class Given(NamedTuple):
    """What was read. The options hold what the schedule decides."""

    structure: Structure
    joints: list[Joint]
    floors: list[Storey]
    key: str
    schedule: Schedule | None
    options: Options

    def scope(self, run: Stages) -> Scope:
        return run(scope_of, self.structure, self.joints, self.floors, self.bounding, self.options.also_check)

    def floor_of(self, end: MemberEnd) -> Storey | None:
        """As the schedule names it, which may list a column under the floor that it stands on."""
        is_standing = self.schedule and self.schedule.standing and not end.arm
        return floor_under(end, self.floors) if is_standing else end.floor

    @property
    def bounding(self) -> tuple[Selector, ...]:
        selectors = selectors_of(self.options.members, self.floors, self.options.config)
        return tuple(one for one in selectors if one.setting.in_frame is not None)


Read: TypeAlias = tuple[Given, Scope]


@dataclass(frozen=True, eq=False)
class Building:
    scope: Scope
    options: Options
    detailed: Sequence[Detailed]
    stated: Sequence[JointStated] | None
    notes: Sequence[Note]
    gravity: Sequence[Gravity] | None
    gravity_with: Callable[[TakedownOptions], list[Gravity]] | None
    # Of a trial: each joint's place among the model's, each end as the model has it, and the cells that it is given.
    places: Sequence[int | None] = ()
    origins: Mapping[MemberEnd, MemberEnd] = field(default_factory=dict)
    overlays: Mapping[MemberEnd, Overlay] = field(default_factory=dict)


def as_given(run: Stages, given: Given, progress: Progress, hands: Hands) -> Building:
    scope, options, stated, said = given.scope(run), given.options, None, list[Note]()
    scheduled, of_schedule = _scheduled(run, given.schedule, scope, options, None)
    if options.schedule or options.members or options.fyt or options.joint_fc:
        stated, said = _stated(run, scope, options, scheduled)
    loads, of_loads = _loads(run, scope, options, progress)
    model = run(modelled, scope.joints, scope.structure, progress, hands)
    return _building(run, scope, options, model, loads, stated, [*said, *of_schedule], of_loads)


def as_tried(run: Stages, given: Given, source: Path | Rows, progress: Progress, hands: Hands = ALONE) -> Building:
    """Rows and loads find their members in the model, and go with them into the resized structure."""
    run, structure = run.of_trial, given.structure
    schedule = given.schedule or run(_no_schedule, structure, given.floors)
    trial = run(read_trial, source, schedule, given.joints, given.options.k_factor)
    given = given._replace(options=trial.under(given.options))
    scope, options = given.scope(run), given.options
    overrides = run(overrides_of, trial, schedule, [*scope.untrimmed, *scope.every], structure.beams)
    scheduled, of_schedule = _scheduled(run, schedule, scope, options, overrides.overlays)
    loads, of_loads = _loads(run, scope, options, progress)
    model = run(modelled, scope.joints, structure, progress, hands)
    sections = {
        end: own.section
        for end in scope.untrimmed or scope.every
        if (own := overrides.overlays.get(end)) and own.section
    }
    new = resized.unchanged(scope)
    if sections or overrides.elsewhere:
        new = run(
            resized.resized_scope, scope, sections, overrides.elsewhere, given.bounding, options.also_check, given.key
        )
        scheduled, loads = new.carried(scheduled), new.loaded(loads)
        model = run(resized.refitted_model, new, model)
    stated, said = _stated(run, new.scope, options, scheduled)
    model, stated = run(_overruled, model, stated, options.ranges.cover_mm)
    said = [*overrides.notes, *notes.of_resizing(new, options), *said, *of_schedule]
    building = _building(run, new.scope, options, model, loads, stated, said, of_loads)
    return replace(building, places=new.places, origins=new.origins, overlays=overrides.overlays)


def marks_of(structure: Structure) -> frozenset[str]:
    return frozenset(one.mark for one in structure.columns) | {one.mark for one in structure.beams}


def _no_schedule(structure: Structure, floors: Sequence[Storey]) -> Schedule:
    return no_schedule(floors, marks_of(structure))


def _scheduled(
    run: Stages, schedule: Schedule | None, scope: Scope, options: Options, trial: Mapping[MemberEnd, Overlay] | None
) -> tuple[Mapping[MemberEnd, Stated], list[Note]]:
    if schedule is None:
        return {}, []
    details = options.ranges.cover_mm, bool(options.standard_details)
    return run(scheduled_members, schedule, scope.every, *details, scope.untrimmed, trial)


def _stated(
    run: Stages, scope: Scope, options: Options, scheduled: Mapping[MemberEnd, Stated]
) -> tuple[list[JointStated], list[Note]]:
    selectors = selectors_of(options.members, scope.floors, options.config)
    return run(stated_of, scope, selectors, scheduled, options.fc, options.fyt, options.joint_fc)


def _loads(run: Stages, scope: Scope, options: Options, progress: Progress) -> tuple[list[JointLoads], list[Note]]:
    if options.loads:
        progress.stage("loads")
    return run(joint_loads, options.loads, scope.joints, scope.structure, options.analysis)


def _overruled(model: Modelled, stated: Sequence[JointStated], cover_mm: float) -> tuple[Modelled, list[JointStated]]:
    pairs = [overruled(*pair, cover_mm) for pair in zip(model.details, stated, strict=True)]
    return model._replace(details=[found for found, _ in pairs]), [own for _, own in pairs]


@dataclass(frozen=True, eq=False)
class _Floors:
    """It stands for all that the takedown reads but its options, for as long as that is the same."""

    given: tuple[Any, Any, Any]


@memo(8)
def _gravity_with(floors: _Floors, options: TakedownOptions) -> list[Gravity]:
    return gravity_of(*floors.given, options)


def _building(
    run: Stages,
    scope: Scope,
    options: Options,
    model: Modelled,
    loads: Sequence[JointLoads],
    stated: Sequence[JointStated] | None,
    said: Sequence[Note],
    of_loads: Sequence[Note],
) -> Building:
    gravity, gravity_with, takedown = None, None, options.takedown
    if takedown.enabled:
        carried = run(tributaries, scope.structure, scope.whole or scope.joints, takedown.roof_kpa is not None)
        floors = carried, scope.joints, uses_of(takedown.storey_uses, scope.floors, options.config)
        gravity, gravity_with = run(gravity_of, *floors, takedown), partial(_gravity_with, run(_Floors, floors))
    strengths = Options(fc=options.fc, fy=options.fy, ranges=options.ranges)
    detailed = run(completed, model, loads, gravity, stated, strengths)
    differences = notes.of_differences(scope.ends, detailed) if stated else ()
    remarks = [*scope.structure.notes, *said, *differences, *of_loads]
    return Building(scope, options, detailed, stated, remarks, gravity, gravity_with)
