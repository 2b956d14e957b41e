"""Options as users give them, laid over the settings file."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

from ifc_hbk.model.basics import FrameKind, Source
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message
from ifc_hbk.model.options import BCF_VERSIONS, COORDINATES, FRAMES, LANGUAGES, STANDARDS, Options
from ifc_hbk.notation.strengths import concrete_strength, steel_strength
from ifc_hbk.rules.catalogue import ALL_RULES
from ifc_hbk.settings.choices import Names, chosen, rule_ids

File: TypeAlias = str | os.PathLike[str]
Paths: TypeAlias = File | Iterable[File]


def options_from(
    *,
    config: File | None = None,
    standard: Names = (),
    frame: str | None = None,
    fc: float | str | None = None,
    fy: float | str | None = None,
    rule: Names = (),
    skip: Names = (),
    schedule: File | None = None,
    loads: Paths = (),
    project: str | None = None,
    strict: bool = False,
    bcf_coordinates: str | None = None,
    bcf_version: str | None = None,
    previous: File | None = None,
    lang: str | None = None,
) -> Options:
    base = Options()
    if config is not None:
        from ifc_hbk.settings.file import read_settings  # pydantic is slow to import

        base = read_settings(Path(config))
    wanted = rule_ids("rule", rule) if rule else [found.id for found in ALL_RULES]
    unwanted = rule_ids("skip", skip) if skip else ()
    if not (rules := tuple(one for one in wanted if one not in unwanted)):
        raise InputError(message("error.no_rules"))
    bcf = base.bcf
    if bcf_coordinates:
        bcf = replace(bcf, map_coordinates=chosen("bcf-coordinates", bcf_coordinates, COORDINATES) == ("map",))
    if bcf_version:
        bcf = replace(bcf, version=chosen("bcf-version", bcf_version, BCF_VERSIONS)[0])
    return replace(
        base,
        standards=chosen("standard", standard, STANDARDS) if standard else base.standards,
        frame=FrameKind(chosen("frame", frame, FRAMES)[0]) if frame else base.frame,
        rules=rules,
        schedule=None if schedule is None else Path(schedule),
        loads=tuple(map(Path, [loads] if isinstance(loads, str | os.PathLike) else loads)),
        fc=base.fc if fc is None else concrete_strength(fc, Source.CONFIG, base.k_factor),
        fy=base.fy if fy is None else steel_strength(fy, Source.CONFIG),
        project=project or base.project,
        previous=None if previous is None else Path(previous),
        strict=strict,
        language=chosen("lang", lang, LANGUAGES)[0] if lang else base.language,
        bcf=bcf,
    )
