"""Which members each of the settings' [[members]] tables means, and so what is stated of each member."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ifc_hbk.frame.member_ends import MemberEnd
from ifc_hbk.model.decisions import MemberSetting
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message
from ifc_hbk.model.options import Options
from ifc_hbk.model.schedule import BeamSchedule, ColumnSchedule, Stated
from ifc_hbk.model.structure import Element, Facts, Note, Storey
from ifc_hbk.notation.cells import NotationError
from ifc_hbk.notation.marks import fits_pattern, names_mark
from ifc_hbk.notation.storeys import parse_storeys


class Selection:
    """Where several tables decide one thing of a member, the last holds."""

    def __init__(self, options: Options, facts: Mapping[Element, Facts], floors: Sequence[Storey]) -> None:
        self._options, self._facts = options, facts
        self._floors = {setting: self._named_floors(setting, floors) for setting in options.members}
        self._used: set[MemberSetting] = set()
        # Once some members are called existing the rest are new, which is how drilled-in bars are found.
        self._others_existing = False if any(setting.existing for setting in options.members) else None

    def left_out_by(self, end: MemberEnd) -> MemberSetting | None:
        last = next((setting for setting in self._settings(end) if setting.in_frame is not None), None)
        return last if last and not last.in_frame else None

    def stated(self, end: MemberEnd, scheduled: Stated | None) -> Stated:
        """What its schedule leaves open is filled from the tables that mean it, then from the project's strengths."""
        settings = self._settings(end)
        stated = scheduled or Stated(BeamSchedule() if end.arm else ColumnSchedule())

        def first(name: str, *fallback: object) -> Any:  # noqa: ANN401
            return next((value for one in (*settings, *fallback) if (value := getattr(one, name)) is not None), None)

        def graded(schedule: Any) -> Any:  # noqa: ANN401
            return replace(schedule, fy=schedule.fy or first("fy"), fyt=schedule.fyt or first("fyt", self._options))

        existing = first("existing", end.member.concrete)
        return Stated(
            graded(stated.schedule),
            stated.fc or first("fc", self._options),
            stated.joint_fc or first("joint_fc", self._options),
            self._others_existing if existing is None else existing,
            tuple(map(graded, stated.layouts)),
            tuple(map(graded, stated.ends)),
        )

    def notes(self) -> Iterator[Note]:
        if idle := tuple(setting.key for setting in self._options.members if setting not in self._used):
            yield Note("settings-members-unmatched", message("settings.note.no_member", keys=idle))

    def _settings(self, end: MemberEnd) -> list[MemberSetting]:
        found = [setting for setting in reversed(self._options.members) if self._means(setting, end)]
        self._used.update(found)
        return found

    def _means(self, setting: MemberSetting, end: MemberEnd) -> bool:
        facts = self._facts.get(end.member.element) or Facts((), {})
        return (
            setting.kind in (None, end.kind)
            and (not setting.marks or any(names_mark(pattern, end.member.mark) for pattern in setting.marks))
            and (not setting.storeys or end.floor in self._floors[setting])
            and (not setting.materials or any(fits_pattern(n, p) for p in setting.materials for n in facts.materials))
            and all(n in facts.properties and fits_pattern(facts.properties[n], p) for n, p in setting.properties)
            and (not setting.at or any(map(end.is_at, setting.at)))
            and (
                not any(setting.box_mm)
                or all(
                    not span or span[0] <= round(at) <= span[1]
                    for at, span in zip(end.middle, setting.box_mm, strict=True)
                )
            )
        )

    def _named_floors(self, setting: MemberSetting, floors: Sequence[Storey]) -> set[Storey]:
        try:
            return {floor for text in setting.storeys for floor in parse_storeys(text, floors)}
        except NotationError as error:
            fault = message("toml.at", key=f"{setting.key}.storeys", problem=error.problem)
            raise InputError(message("toml.faults", file=str(self._options.config), faults=(fault,))) from None
