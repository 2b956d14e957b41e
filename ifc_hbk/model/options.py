"""What a run was asked to do."""

import os
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from pkgutil import iter_modules

from ifc_hbk.model.basics import MOMENT_FRAMES, FrameKind, Strength
from ifc_hbk.model.decisions import Acceptance, MemberSetting
from ifc_hbk.model.inputs import Role, Rows
from ifc_hbk.model.keys import Key
from ifc_hbk.model.loads import AnalysisOptions

DEFAULT_STANDARD = "sni-2847-2019"
# By their files' names, since --help must not wait for the rules to load. The default and its family come first.
_FILED = (one.name.replace("_", "-") for one in iter_modules([str(Path(__file__).parents[1] / "standards")]))
STANDARDS = tuple(sorted(_FILED, key=lambda name: (name != DEFAULT_STANDARD, name[:3] != DEFAULT_STANDARD[:3], name)))
FRAMES = tuple(kind.value for kind in MOMENT_FRAMES)
# As SNI 1726 and ASCE 7 call them.
FRAME_SYNONYMS = dict(zip(("srpmk", "srpmm", "srpmb", "smf", "imf", "omf"), FRAMES * 2, strict=True))
FORMATS = ("bcf", "json", "html", "xlsx", "junit", "ifc", "pdf", "dxf", "cage", "proposal")
DEFAULT_FORMATS = ("bcf", "json", "html")
DEFAULT_FOLDER = "bcf_out"
DETAILS = ("standard", "none")
DETAILS_SYNONYMS = {"standar": "standard"}
LANGUAGES = ("en", "id")
BCF_VERSIONS = ("2.1", "3.0")
TOPICS = ("joint", "cause")
COORDINATES = ("world", "map")
SETTINGS_FILE = "hbk.toml"
TEMPLATE_SUFFIX = ".schedule.xlsx"
# The heaviest live load among the rooms of each use, corridors and movable partitions included (SNI 1727, 4.3).
USES_KPA = {
    "roof": 0.96,
    "parking": 2.4,
    "dwelling": 2.64,
    "hotel": 2.64,
    "office": 3.83,
    "school": 3.83,
    "hospital": 3.83,
    "shop": 4.79,
    "assembly": 4.79,
    "store": 6.0,
    "library": 7.18,
    "heavy_store": 11.97,
}
# For each m² of wall, plastered. Brick is half a brick thick.
WALLS_KPA = {"none": 0.0, "light": 1.5, "brick": 2.5}
# More than this is in another unit, such as kg/m².
TAKEDOWN_MOST = {"sds": 3.0, "finishes_kpa": 15.0, "roof_kpa": 30.0}


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class TakedownOptions(Key):
    """What is known of the loads. For what is None, the takedown tries the widest plausible range."""

    enabled: bool = True
    use: str | None = None
    storey_uses: tuple[tuple[str, str], ...] = ()  # storeys as they were typed, and their use. The later holds.
    sds: float | None = None
    finishes_kpa: float | None = None
    walls: str | None = None
    roof_kpa: float | None = None  # what stands on the top floor and is not modelled

    @property
    def widened(self) -> "TakedownOptions":
        """With the heaviest that is tried for what is not set. That live load covers all but stores and plant."""
        widest = TakedownOptions(use="assembly", sds=1.5, finishes_kpa=3.1, walls="brick", roof_kpa=0.0)
        return replace(widest, **{name: value for name, value in asdict(self).items() if value is not None})


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Ranges(Key):
    """The plausible range of each input that may be unknown."""

    fc_mpa: tuple[float, float] = (17.0, 60.0)
    fy_mpa: tuple[float, float] = (280.0, 550.0)
    fyt_mpa: tuple[float, float] = (240.0, 550.0)
    load_of_po: tuple[float, float] = (0.0, 0.52)  # 0.65 × 0.80 Po is the most that a tied column may carry
    storey_mm: tuple[float, float] = (2500.0, float("inf"))
    column_db_mm: tuple[float, float] = (10.0, 40.0)
    hoop_db_mm: tuple[float, float] = (6.0, 19.0)
    most_column_steel: float = 0.06
    slab_steel_percent: tuple[float, float] = (0.0, 1.0)  # of the overhangs' area
    beam_d_short_mm: tuple[float, float] = (40.0, 100.0)  # how far d is short of the beam's depth
    cover_mm: float = 40.0


@dataclass(frozen=True, slots=True, kw_only=True)
class BcfOptions:
    """Servers map these values by name, so they are English in every language."""

    author: str = "ifc-hbk@example.invalid"
    assignee: str | None = None
    labels: tuple[str, ...] = ()  # beside the ids of the rules at fault
    topic_type: str = "Issue"
    statuses: tuple[str, str, str] = ("Open", "Closed", "ReOpened")
    priorities: tuple[str, str, str] = ("High", "Normal", "Low")
    map_coordinates: bool = False
    version: str | None = None  # by default the previous file's, else 2.1
    topics: str | None = None  # by default the previous file's kind, else one for each joint


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    standards: tuple[str, ...] = (DEFAULT_STANDARD,)
    frame: FrameKind = FrameKind.SPECIAL
    rules: tuple[str, ...] | None = None  # all of them
    config: Path | None = None
    schedule: Path | Rows | None = None
    trial: Path | Rows | None = None  # a schedule whose cells win over the model and the schedule
    loads: tuple[Path, ...] = ()
    previous: Path | None = None
    analysis: AnalysisOptions = field(default_factory=AnalysisOptions)
    fc: Strength | None = None
    fy: Strength | None = None
    fyt: Strength | None = None
    joint_fc: Strength | None = None
    standard_details: bool | None = None  # None leaves it to the project sheet
    k_factor: float | None = None  # in place of the customary one
    mark_property: str | None = None
    members: tuple[MemberSetting, ...] = ()
    also_check: tuple[str, ...] = ()  # kinds of joint that are otherwise excluded
    roof_waiver: bool = False
    accepted: tuple[Acceptance, ...] = ()
    limits: tuple[tuple[str, float], ...] = ()  # those of the reader that are changed
    project: str | None = None
    strict: bool = False
    language: str = LANGUAGES[0]
    ranges: Ranges = field(default_factory=Ranges)
    takedown: TakedownOptions = field(default_factory=TakedownOptions)
    bcf: BcfOptions = field(default_factory=BcfOptions)

    @property
    def inputs(self) -> list[tuple[Role, Path | Rows]]:
        """Those beside the models."""
        given: list[tuple[Role, Path | Rows | None]] = [("settings", self.config), ("schedule", self.schedule)]
        given += [("trial", self.trial), *(("loads", path) for path in self.loads), ("previous", self.previous)]
        return [(role, one) for role, one in given if one]

    @property
    def files(self) -> list[Path]:
        """The inputs that no output may replace. The previous BCF is not among them."""
        return [one for role, one in self.inputs if role != "previous" and isinstance(one, Path)]

    @property
    def properties(self) -> frozenset[str]:
        """Those of the members that the settings name."""
        of_members = (name for setting in self.members for name, _ in setting.properties)
        return frozenset(filter(None, (self.mark_property, self.analysis.link_property, *of_members)))


def settings_file(config: str | os.PathLike[str] | None, model: object) -> Path | None:
    """The one that is named, else hbk.toml beside the model, if that is a file and there is one."""
    if config is not None:
        return Path(config)
    beside = Path(model).parent / SETTINGS_FILE if isinstance(model, str | os.PathLike) else None
    return beside if beside and os.path.lexists(beside) else None


def template_path(model: str) -> Path:
    return Path(model).parent / f"{Path(model).stem}{TEMPLATE_SUFFIX}"
