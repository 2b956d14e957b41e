"""The formats that a report can be written in. A writer's libraries are imported only when it is asked for."""

from collections.abc import Callable, Mapping
from datetime import datetime
from importlib import import_module
from pathlib import Path
from typing import BinaryIO, NamedTuple, TypeAlias

from ifc_hbk.model.findings import Findings
from ifc_hbk.model.progress import Progress
from ifc_hbk.wording import Language

Writer: TypeAlias = Callable[[BinaryIO, Findings, Language, datetime, Progress], None]


class Format(NamedTuple):
    suffix: str
    module: str
    function: str

    @property
    def writer(self) -> Writer:
        found: Writer = getattr(import_module(f"ifc_hbk.{self.module}"), self.function)
        return found


WRITTEN_AS = {
    "bcf": Format(".bcf", "bcf.archive", "write_bcf"),
    "json": Format(".json", "reports.json_report", "write_json"),
    "html": Format(".html", "reports.page.document", "write_html"),
    "xlsx": Format(".xlsx", "reports.workbook", "write_workbook"),
    "junit": Format(".junit.xml", "reports.junit", "write_junit"),
    "ifc": Format(".markers.ifc", "reports.markers", "write_markers"),
}


def left_over(written: Mapping[str, Path]) -> dict[str, Path]:
    """An earlier run's reports on the same model, in the formats that were not written now.

    They are named and never removed, since people add their own work to a workbook or a BCF.
    """
    kind, path = next((kind, path) for kind, path in written.items() if kind in WRITTEN_AS)
    stem = path.name.removesuffix(WRITTEN_AS[kind].suffix)
    others = {key: path.with_name(stem + one.suffix) for key, one in WRITTEN_AS.items() if key not in written}
    return {key: other for key, other in others.items() if other.is_file()}
