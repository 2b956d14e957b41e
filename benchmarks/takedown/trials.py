"""One frame: its beams are reinforced for the analysis, and each combination is set against the range."""

import math
import random
import tempfile
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

import ifc_hbk
from benchmarks.takedown.analysis import Forces, analysed
from benchmarks.takedown.frames import HEIGHT, Frame, building_of, frame_of
from sample_models.export import write_ifc

_BAR_MM2, _FY, _FC = math.pi * 19**2 / 4, 420.0, 30.0
_SWAYS = [(1, 0), (0, 1), (1, 0.3), (1, -0.3), (0.3, 1), (-0.3, 1), (1, 1), (1, -1)]


class Loads(NamedTuple):
    """The heaviest, and the settings that say so."""

    sds: float
    live: float
    finishes: float
    walls: float
    settings: str


WIDEST = Loads(1.5, 4.79, 3.1, 2.5, "")
NARROWED = Loads(0.8, 3.83, 1.8, 1.5, '[takedown]\nuse = "office"\nsds = 0.8\nfinishes_kpa = 1.8\nwalls = "light"\n')


class Outcome(NamedTuple):
    storeys: int
    combinations: int  # whose moments stay within Mpr
    outside: list[str]
    widths: list[float]  # of each column's range, over that of the analysis
    nearest: float  # the least room between the analysis and an end of the range, over the range's width


def trial(seed: int, storeys: int | None = None) -> Outcome:
    frame, loads = frame_of(seed, storeys), (WIDEST, NARROWED)[seed % 2]
    forces = analysed(frame, seed)
    bars = _bars(frame, forces, loads, random.Random(seed).uniform(0.02, 0.12))
    probable = np.array([[_probable_nmm(frame, face[1], count) for count in bars[face]] for face in forces.faces])
    combinations = list(_within_mpr(forces, probable, loads))
    axial = forces.axial @ np.array([factors for factors, _ in combinations]).T
    ways = np.array([way for _, way in combinations])
    joints, outside, widths, rooms = _checked(frame, bars, loads), [], [], []
    for (floor, (x, y)), own in zip(forces.columns, axial / 1000, strict=True):
        joint = joints[round(x), round(y), floor]
        least, greatest, source = joint["axial_kn"].values()
        along = joint["takedown"]["least_along_kn"] or {}
        room = [own.min() - least, greatest - own.max(), *(own[0][ways == way].min() - along[way] for way in along)]
        rooms.append(min(room) / (greatest - least))
        widths.append((greatest - least) / np.ptp(own))
        if source != "takedown" or min(room) < 0:
            outside.append(f"{seed} {joint['label']}: {own.min():.0f} to {own.max():.0f}, {joint['axial_kn']}, {room}")
    return Outcome(frame.storeys, len(combinations), outside, widths, min(rooms))


def _gravities(loads: Loads) -> Iterator[tuple[NDArray[np.float64], bool]]:
    """The factors on each case, and whether an earthquake goes with them."""
    for finishes, walls, (floor, pattern) in product((0, loads.finishes), (0, loads.walls), ((0, 0), (1, 0), (0, 1))):
        dead = np.array([1, finishes, 0, walls, 0, 0])
        live = loads.live * np.array([0, floor, pattern, 0, 0, 0])
        yield from (((1.2 + 0.2 * loads.sds) * dead + live, True), ((0.9 - 0.2 * loads.sds) * dead, True))
        yield from ((1.4 * dead, False), (1.2 * dead + 1.6 * live, False))


def _bars(frame: Frame, forces: Forces, loads: Loads, base_shear: float) -> dict[tuple[int, str], tuple[int, int]]:
    """Top and bottom D19 for each floor and direction. Each just carries its moments, so that many floors near Mpr."""
    weight = forces.axial[: len(frame.xs) * len(frame.ys), 1, 0].sum()
    lateral = 1000 * len(frame.xs) * len(frame.ys) * (frame.storeys + 1) / 2
    gravity = forces.hogging @ np.array([factors for factors, _ in _gravities(loads)]).T
    sway = np.abs(forces.hogging[:, 4:]).max(axis=1) * base_shear * weight / lateral
    found = {}
    for face in dict.fromkeys(forces.faces):
        own = np.array([one == face for one in forces.faces])
        moments = (gravity.max(axis=1) + sway)[own].max(), (sway - gravity.min(axis=1))[own].max()
        top, bottom = (
            next((n for n in range(2, 18) if _probable_nmm(frame, face[1], n) >= one), 18) for one in moments
        )
        found[face] = top, max(bottom, math.ceil(top / 2))
    return found


def _probable_nmm(frame: Frame, mark: str, bars: int) -> float:
    *_, width, depth = next(beam for beam in frame.beams if beam.mark == mark)
    force = 1.25 * _FY * bars * _BAR_MM2
    return force * (depth - 70 - force / (0.85 * _FC * width) / 2)


def _within_mpr(
    forces: Forces, probable: NDArray[np.float64], loads: Loads
) -> Iterator[tuple[NDArray[np.float64], str]]:
    """Each sway is raised until the first beam reaches its Mpr."""
    for gravity, with_earthquake in _gravities(loads):
        moments = forces.hogging @ gravity
        room = np.stack([probable[:, 0] - moments, probable[:, 1] + moments])
        if room.min() < 0:
            continue
        yield gravity, ""
        sways = [sense * np.array([0, 0, 0, 0, x, y]) for (x, y), sense in product(_SWAYS, (1, -1)) if with_earthquake]
        added = [forces.hogging @ sway for sway in sways]
        most = [(np.where(one > 0, *room) / np.maximum(np.abs(one), 1e-9)).min() for one in added]
        for sway, its in zip(sways, most, strict=True):
            yield gravity + its * sway, ""
            if abs(sway[4]) != abs(sway[5]):  # an earthquake that the frame can carry in either direction
                yield gravity + min(its, *most[:4]) * sway, "x" if abs(sway[4]) == 1 else "y"


def _checked(frame: Frame, bars: dict[tuple[int, str], tuple[int, int]], loads: Loads) -> dict[tuple[int, ...], Any]:
    depths = {beam.mark: beam.depth - 70 for beam in frame.beams}
    rows = [
        f"{mark},L{floor},{top}D19,{bottom}D19,{depths[mark]},{depths[mark]},420"
        for (floor, mark), (top, bottom) in bars.items()
    ]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "hbk.toml").write_text(loads.settings, encoding="utf-8")
        (folder / "beams.csv").write_text(
            "\n".join(["Mark,Storey,Top,Bottom,d top,d bottom,fy", *rows]), encoding="utf-8"
        )
        model = write_ifc(building_of(frame), folder / "frame.ifc")
        joints = ifc_hbk.check(model, schedule=folder / "beams.csv", rule="column.size").to_dict()["joints"]
    places = ((one["position_m"], one) for one in joints)
    return {(round(x * 1000), round(y * 1000), round(z * 1000 / HEIGHT)): one for (x, y, z), one in places}
