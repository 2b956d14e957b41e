"""The inputs of one trial, which a harm edits in place, and the files that they become."""

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from random import Random
from typing import Any, TypeVar

import ifcopenshell

from benchmarks.harms.frame import ENDS, FRAME, JOINTS, End, Place, built
from benchmarks.harms.shapes import moved
from sample_models.building import BarSet, Material, Member
from sample_models.export import Export, ifc_text
from sample_models.frame import Frame

T = TypeVar("T")

_SCHEDULE = """\
Mark,Storey,At,Top,Bottom,Bars,Bars per face,Hoops,Joint hoops,Cover,fy,fyt,Gravity load,Slab bars,Anchorage,\
Anchorage length,Splices clear
K1,,,,,16D25,5x5,5D13-90/125,5D13-90,40,420,420,,,,,yes
B1,,,5D19,3D19,,,3D13-100/200,,40,420,420,30,0,hooked,to the far face,yes
B2,,,4D19,3D19,,,3D13-90/200,,40,420,420,25,0,hooked,to the far face,yes"""
_GRAVITY_ONLY = "Mark,Storey,At,Gravity load\nB1,,,30\nB2,,,25"
_LOADS = """\
Column,Storey,Combination,Pu (kN)
K1,Lantai 2,1.2D+L+E,1100
K1,Lantai 2,0.9D-E,300
K1,Atap,1.2D+L+E,500
K1,Atap,0.9D-E,140"""


@dataclass
class Table:
    """The first row holds the headings, until a harm puts something above it."""

    rows: list[list[str]]
    separator: str = ","
    encoding: str = "utf-8"
    most_bytes: int | None = None

    @classmethod
    def of(cls, text: str) -> "Table":
        return cls([line.split(",") for line in text.split("\n")])

    def column(self, heading: str) -> int:
        """It is added if there is none."""
        if heading not in self.rows[0]:
            for row in self.rows:
                row.append(heading if row is self.rows[0] else "")
        return self.rows[0].index(heading)

    def row(self, mark: str) -> list[str]:
        return next(row for row in self.rows if row[0] == mark)

    def set(self, mark: str, heading: str, value: str) -> None:
        self.row(mark)[self.column(heading)] = value

    def add(self, cells: dict[str, str]) -> list[str]:
        for heading in cells:
            self.column(heading)
        self.rows.append([cells.get(heading, "") for heading in self.rows[0]])
        return self.rows[-1]

    @property
    def content(self) -> bytes:
        text = io.StringIO()
        csv.writer(text, delimiter=self.separator).writerows(self.rows)
        return text.getvalue().encode(self.encoding)[: self.most_bytes]


@dataclass
class Files:
    models: list[Path]
    schedule: Path
    loads: list[Path]


@dataclass
class Case:
    """With drawn bars, or bare with a schedule."""

    frame: Frame
    random: Random
    export: Export = field(default_factory=Export)
    edits: list[Callable[[Any], None]] = field(default_factory=list)  # of the written file, opened again
    retype: Callable[[str], str] = str  # its text, last of all
    bars_apart: bool = False

    def __post_init__(self) -> None:
        self.building = built(self.frame)
        self.schedule = Table.of(_GRAVITY_ONLY if self.frame.reinforced else _SCHEDULE)
        self.loads = [Table.of(_LOADS)]

    def between(self, low: float, high: float) -> int:
        return self.random.randint(round(low), round(high))

    def one(self, *choices: T) -> T:
        return self.random.choice(choices)

    def some(self, items: Sequence[T]) -> list[T]:
        """One, several or all: the fewer are harmed, the easier they are to overlook."""
        return self.random.sample(items, self.one(1, len(items), self.between(1, len(items))))

    def joint(self, floor: int | None = None) -> Place:
        return self.one(*(joint for joint in JOINTS if floor in (None, joint.floor)))

    def end(self, opposed: bool | None = None, axis: int | None = None) -> End:
        return self.one(*(end for end in ENDS if opposed in (None, end.opposed) and axis in (None, end.axis)))

    def bars(self, *names: str) -> list[BarSet]:
        """Those whose names start so, each of which becomes a set of its own."""
        sets = [bars for bars in self.building.bars if bars.name.startswith(names)]
        self.swap(sets, lambda bars: [moved(replace(bars, shifts=((0, 0, 0),)), shift) for shift in bars.shifts])
        return [bar for bar in self.building.bars if bar.name.startswith(names)]

    def swap(self, chosen: Iterable[BarSet], change: Callable[[BarSet], Iterable[BarSet]]) -> None:
        if not (old := set(chosen)):
            raise LookupError("a harm found no bar to change")
        self.building.bars = [new for bar in self.building.bars for new in (change(bar) if bar in old else [bar])]

    def drop(self, chosen: Iterable[BarSet]) -> None:
        self.swap(chosen, lambda _: [])

    def member(self, is_it: Callable[[Member], bool]) -> Member:
        (found,) = filter(is_it, self.building.members)
        return found

    def alter(self, member: Member, **changes: Any) -> Member:  # noqa: ANN401
        members = self.building.members
        members[members.index(member)] = altered = replace(member, **changes)
        return altered

    def material(self, name: str, fc: float | None = None, fy: float | None = None) -> str:
        """Its key among the building's."""
        self.building.materials[name] = Material(name, fc, fy)
        return name

    def edit(self, kind: str, name: str, change: Callable[[Any, Any], None]) -> None:
        """`change` is given the file and each entity of this class and name."""

        def edit(file: Any) -> None:  # noqa: ANN401
            if not (found := [one for one in file.by_type(kind) if one.Name == name]):
                raise LookupError(f"a harm found no {kind} named {name}")
            for entity in found:
                change(file, entity)

        self.edits.append(edit)

    def write(self, folder: Path) -> Files:
        whole = self.building
        parts = [replace(whole, bars=[]), replace(whole, members=[])] if self.bars_apart else [whole]
        models = [folder / name for name in ("model.ifc", "bars.ifc")[: len(parts)]]
        for place, (path, part) in enumerate(zip(models, parts, strict=True)):
            text = ifc_text(part, replace(self.export, seed=self.export.seed + "b" * place))
            if self.edits:
                file = ifcopenshell.file.from_string(text)
                for edit in self.edits:
                    edit(file)
                text = file.to_string()
            path.write_text(self.retype(text), encoding="ascii")
        tables = {folder / f"loads-{number}.csv": table for number, table in enumerate(self.loads, 1)}
        for path, table in (tables | {folder / "schedule.csv": self.schedule}).items():
            path.write_bytes(table.content)
        return Files(models, folder / "schedule.csv", [*tables])


# The bare frame has slabs, so that the takedown is there to stand in for a load that a harm loses.
DRAWN, BARE = FRAME, replace(FRAME, reinforced=False, slab=120)
