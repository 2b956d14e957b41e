"""Which members each of the settings' [[members]] tables means."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ifc_hbk.frame.member_ends import MemberEnd
from ifc_hbk.model.decisions import MemberSetting
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Element, Facts, Storey
from ifc_hbk.model.takedown import Uses
from ifc_hbk.notation.cells import NotationError
from ifc_hbk.notation.marks import fits_pattern, names_mark, split_mark
from ifc_hbk.notation.slips import looks_the_same
from ifc_hbk.notation.storeys import parse_storeys


class Selector(NamedTuple):
    setting: MemberSetting
    floors: frozenset[Storey]  # those that it names
    file: Path | None

    def means(self, end: MemberEnd, known: Mapping[Element, Facts]) -> bool:
        setting, facts = self.setting, known.get(end.member.element) or Facts((), {})
        spans = zip(end.middle, setting.box_mm, strict=True) if any(setting.box_mm) else ()
        return (
            setting.kind in (None, end.kind)
            and (setting.ends is None or (end.member.element.guid, end.names) in setting.ends)
            and (not setting.marks or any(names_mark(pattern, end.member.mark) for pattern in setting.marks))
            and (not setting.storeys or end.floor in self.floors)
            and (not setting.materials or any(fits_pattern(n, p) for p in setting.materials for n in facts.materials))
            and all(n in facts.properties and fits_pattern(facts.properties[n], p) for n, p in setting.properties)
            and (not setting.at or any(map(end.is_at, setting.at)))
            and all(not span or span[0] <= round(at) <= span[1] for at, span in spans)
        )


def unmatched(
    selectors: Sequence[Selector], ends: Sequence[MemberEnd], facts: Mapping[Element, Facts]
) -> Iterator[str]:
    """The tables that mean no member, and in the others each mark and place that means none."""
    marks = {end.member.mark for end in ends}
    for one in reversed(selectors):
        setting = one.setting
        lost = [text for text in setting.marks if not any(names_mark(text, mark) for mark in marks)]
        for text, mark in product(lost, sorted(marks)):
            if looks_the_same(text, split_mark(mark)[0]) and not {"*", "?", "'"} & {*text, *mark}:
                raise InputError(
                    message("settings.look_alike", key=f"{one.file}: {setting.key}.marks", text=text, mark=mark)
                )
        if not any(one.means(end, facts) for end in ends):
            yield setting.key
            continue
        yield from (f'{setting.key}.marks "{text}"' for text in lost)
        yield from (f'{setting.key}.at "{text}"' for text in setting.at if not any(end.is_at(text) for end in ends))


def selectors_of(
    settings: Sequence[MemberSetting], floors: Sequence[Storey], file: Path | None
) -> tuple[Selector, ...]:
    """The last comes first: where several tables decide one thing of a member, it holds."""
    found = [Selector(one, _named(one.storeys, floors, f"{one.key}.storeys", file), file) for one in settings]
    return tuple(reversed(found))


def uses_of(given: Sequence[tuple[str, str]], floors: Sequence[Storey], file: Path | None) -> Uses:
    uses = {floor: use for storeys, use in given for floor in _named([storeys], floors, "takedown.use", file)}
    return tuple((floor, uses.get(floor)) for floor in floors)


def _named(texts: Sequence[str], floors: Sequence[Storey], key: str, file: Path | None) -> frozenset[Storey]:
    try:
        return frozenset(floor for text in texts for floor in parse_storeys(text, floors))
    except NotationError as error:
        fault = message("toml.at", key=key, problem=error.problem)
        raise InputError(message("toml.faults", file=str(file), faults=(fault,))) from None
