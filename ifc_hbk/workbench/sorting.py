"""Finding what each file is for. Tables are opened apart, since a damaged workbook may crash its reader."""

from collections.abc import Callable, Sequence
from pathlib import Path

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.inputs import Role
from ifc_hbk.model.message import Message
from ifc_hbk.model.progress import WHOLE_FILE, Progress
from ifc_hbk.pipeline.child.apart import apart
from ifc_hbk.pipeline.kinds import evident_role, role_of_table
from ifc_hbk.workbench.words import local


def roles_of(paths: Sequence[Path], progress: Progress) -> dict[Path, Role | Message]:
    """For one that is of no use, the cause."""
    progress.stage("sorting")
    found = {path: _asked(evident_role, path) for path in paths}
    if tables := [path for path in paths if not found[path]]:
        found |= apart(_of_tables, (tables, progress), progress)
    return {path: role for path, role in found.items() if role}


def _of_tables(paths: Sequence[Path], progress: Progress) -> dict[Path, Role | Message | None]:
    found = {}
    for path in progress.track("sorting", paths):
        progress.holding(WHOLE_FILE + path.name)
        found[path] = _asked(role_of_table, path)
    return found


def _asked(role_of: Callable[[Path], Role | None], path: Path) -> Role | Message | None:
    try:
        return role_of(path)
    except InputError as error:
        return local(error.problem, path.parent)
