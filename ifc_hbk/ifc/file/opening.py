"""Opening a file, and refusing one that ifcopenshell would read wrongly in silence."""

import filecmp
import re
import tempfile
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from ifc_hbk.ifc.asked import Model, is_open_model
from ifc_hbk.ifc.bars.copies import Copies
from ifc_hbk.ifc.file.entities import FAULTS, IfcFile, every, text, text_at
from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.ifc.file.parsing import Flaws, parse
from ifc_hbk.ifc.file.sniff import step_file
from ifc_hbk.model.errors import InputError, cause_of
from ifc_hbk.model.message import message
from ifc_hbk.model.progress import WHOLE_FILE, Progress
from ifc_hbk.model.structure import ModelFile


class Opened(NamedTuple):
    file: IfcFile
    shown_as: str
    info: ModelFile
    flaws: Flaws
    copies: Copies


def distinct(models: Sequence[Model]) -> tuple[list[Model], list[str]]:
    """Each model once, and the names of those that were given again, under any name."""
    kept: list[Model] = []
    repeated = []
    for model in models:
        if any(_same(model, earlier) for earlier in kept):
            repeated.append(_name_in_header(model) if is_open_model(model) else Path(model).name)
        else:
            kept.append(model)
    return kept, repeated


def open_model(model: Model, progress: Progress, limits: Limits) -> Opened:
    if is_open_model(model):
        return _describe(model, _name_in_header(model), Flaws(), Copies())
    path = Path(model)
    progress.holding(WHOLE_FILE + path.name)
    try:
        with tempfile.TemporaryDirectory(prefix="ifc-hbk-", ignore_cleanup_errors=True) as folder:
            file, flaws, copies = parse(step_file(path, Path(folder), limits), Path(folder), str(path))
    except OSError as error:
        raise InputError(message("error.cannot_read", file=str(path), detail=cause_of(error))) from None
    finally:
        progress.holding("")
    return _describe(file, str(path), flaws, copies)


def _same(first: Model, second: Model) -> bool:
    if is_open_model(first) or is_open_model(second):
        return first is second
    try:
        return filecmp.cmp(first, second, shallow=False)
    except (OSError, ValueError):
        return False  # opening it will say what is wrong


def _describe(file: IfcFile, shown_as: str, flaws: Flaws, copies: Copies) -> Opened:
    projects, buildings = every(file, "IfcProject"), every(file, "IfcBuilding")
    if not projects:
        raise InputError(message("error.no_project", file=shown_as))
    info = ModelFile(
        name=re.split(r"[/\\]", shown_as)[-1],
        project_guid=text_at(projects[0], 0),
        project_name=text_at(projects[0], 2),
        building_name=text_at(buildings[0], 2) if buildings else "",
        date=_date(_header(file, "time_stamp")),
        application=_header(file, "originating_system"),
    )
    return Opened(file, shown_as, info, flaws, copies)


def _header(file: IfcFile, field: str) -> str:
    try:
        return text(getattr(file.header.file_name, field))
    except FAULTS:
        return ""


def _name_in_header(file: IfcFile) -> str:
    """An open model has no path. Its header's name is free text, and outputs are named after it."""
    name = re.split(r"[/\\]", _header(file, "name"))[-1]
    return name if re.fullmatch(r"\w[\w .()-]*\.ifc", name, re.IGNORECASE) else "model.ifc"


def _date(stamp: str) -> datetime | None:
    try:
        date = datetime.fromisoformat(stamp)
        return date.astimezone(UTC) if date.tzinfo else date.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None
