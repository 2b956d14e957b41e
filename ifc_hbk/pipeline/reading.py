"""Reading the models, in this process or in one that then ends."""

import os
from collections.abc import Sequence
from contextlib import suppress

from ifc_hbk.ifc.asked import Asked, Model
from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.structure import Structure
from ifc_hbk.pipeline.child.apart import apart

# The parser keeps three times a file's size. Under this, that is not worth the half second of another process.
_LARGE_BYTES = 40_000_000


def read_structure(models: Sequence[Model], progress: Progress, limits: Limits, asked: Asked) -> Structure:
    from ifc_hbk.ifc import reader  # only the process that reads pays for ifcopenshell

    return reader.read_structure(models, progress, limits, asked)


def read_apart(models: Sequence[Model], progress: Progress, limits: Limits, asked: Asked) -> Structure:
    progress.stage("opening")
    return apart(read_structure, (models, progress, limits, asked), progress, limits.element_seconds)


def read_large_apart(models: Sequence[Model], progress: Progress, limits: Limits, asked: Asked) -> Structure:
    size = 0
    with suppress(OSError, ValueError):  # reading it will say what is wrong
        size = sum(os.stat(model).st_size for model in models)  # noqa: PTH116
    return (read_apart if size > _LARGE_BYTES else read_structure)(models, progress, limits, asked)
