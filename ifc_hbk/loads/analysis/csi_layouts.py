"""The tables of ETABS and SAP2000 that are read, by title and by field. A node is a "point" or a "joint" there."""

from ifc_hbk.tables.headers import Layout

_CASE = {"case": "Output Case|Load Case/Combo|Load", "type": "Case Type", "step": "Step Type"}
_FORCES = {"station": "Station|Loc", "p": "P", "v2": "V2", "v3": "V3"}
_STORY = {"story": "Story|Storey"}

COLUMN_FORCES = Layout(
    {"frame": "Column", **_STORY, **_CASE, **_FORCES},
    ("frame", "story", "case", "station", "p"),
    ("Element Forces - Columns", "Column Forces"),
    vital=True,
)
BEAM_FORCES = Layout(
    {"frame": "Beam", **_STORY, **_CASE, **_FORCES},
    ("frame", "story", "case", "station", "v2"),
    ("Element Forces - Beams", "Beam Forces"),
    vital=True,
)
FRAME_FORCES = Layout(
    {"frame": "Frame", **_CASE, **_FORCES}, ("frame", "case", "station", "p"), ("Element Forces - Frames",), vital=True
)
COLUMN_DESIGN_FORCES = Layout(
    {"frame": "Column|Label", **_STORY, "case": "Combo", **_FORCES},
    COLUMN_FORCES.required,
    ("Design Forces - Columns", "Column Design Forces"),
    vital=True,
)
BEAM_DESIGN_FORCES = Layout(
    {"frame": "Beam", **_STORY, "case": "Combo", **_FORCES},
    BEAM_FORCES.required,
    ("Design Forces - Beams", "Beam Design Forces"),
)


def _layout(*titles: str, optional: tuple[str, ...] = (), **fields: str) -> Layout:
    return Layout(fields, tuple(field for field in fields if field not in optional), titles)


POINTS = _layout("Point Object Connectivity", name="Unique Name", bay="Point Bay", x="X", y="Y", z="Z")
JOINTS = _layout(
    "Joint Coordinates",
    name="Joint",
    system="CoordSys",
    kind="CoordType",
    x="GlobalX|XorR",
    y="GlobalY|Y",
    z="GlobalZ|Z",
    optional=("system", "kind"),
)
OBJECTS = _layout(
    "Column Object Connectivity",
    "Beam Object Connectivity",
    frame="Column Bay|Beam Bay",
    story="Story",
    i="UniquePtI",
    j="UniquePtJ",
)
FRAMES = _layout("Connectivity - Frame", frame="Frame", i="JointI", j="JointJ")
ELEMENT_JOINTS = _layout("Objects and Elements - Joints", name="Element Name", x="Global X", y="Global Y", z="Global Z")
ELEMENTS = _layout(
    "Objects and Elements - Frames", frame="Object Label", story="Story", kind="Object Type", i="Elm JtI", j="Elm JtJ"
)
POINT_BAYS = _layout("Point Bays", name="Label", x="X", y="Y", below="DZBelow")
COLUMN_BAYS = _layout("Column Bays", frame="Label", i="PointBayI", j="PointBayJ", start="IEndStory")
STORIES = _layout(
    "Story Definitions",
    "Story Data",
    name="Name",
    height="Height",
    master="Master Story",
    elevation="Elevation",
    tower="Tower",
    optional=("elevation", "tower"),
)
BASES = _layout("Tower and Base Story Definitions", tower="Tower", name="BSName", elevation="BSElev")
SECTIONS = _layout(
    "Frame Assignments - Section Properties",
    "Frame Assignments - Summary",
    "Frame Assignments - Sections",
    "Frame Section Assignments",
    frame="Label|Frame",
    story="Story",
    section="Section Property|Analysis Section|AnalSect",
    optional=("story",),
)
SIZES = _layout(
    "Frame Section Property Definitions - Concrete Rectangular",
    "Frame Section Properties 01 - General",
    name="Name|SectionName",
    material="Material",
    depth="Depth|t3",
    width="Width|t2",
)
LOCAL_AXES = _layout(
    "Frame Assignments - Local Axes",
    "Frame Local Axes Assignments 1 - Typical",
    frame="Label|Frame",
    story="Story",
    angle="Angle",
    optional=("story",),
)
GRID_SYSTEMS = _layout("Grid Definitions - General", system="Name", x="Ux", y="Uy", angle="Rz")
GRID_LINES = _layout(
    "Grid Definitions - Grid Lines",
    "Grid Lines",
    system="Name|CoordSys",
    axis="Grid Line Type|AxisDir",
    tag="ID|GridID",
    at="Ordinate|XRYZCoord",
)
COMBINATIONS = _layout(
    "Combination Definitions",
    "Load Combination Definitions",
    name="ComboName|Name",
    case="CaseName|Load Name",
    factor="ScaleFactor|SF",
)
PATTERNS = _layout(
    "Load Pattern Definitions", name="LoadPat|Name", kind="DesignType|Type", weight="SelfWtMult|Self Weight Multiplier"
)
JOINT_DESIGN = _layout(
    "Concrete Joint Design Summary *",
    "Concrete Design 3 - Joint Summary Data *",
    frame="Label|Frame",
    story="Story",
    shear_major="JSMajRatio",
    shear_minor="JSMinRatio",
    strength_major="BCMajRatio",
    strength_minor="BCMinRatio",
    optional=("story", "strength_major", "strength_minor"),
)

# A table with no title is taken as the first of these that fits it.
LAYOUTS = (
    *(COLUMN_FORCES, BEAM_FORCES, FRAME_FORCES, BEAM_DESIGN_FORCES, COLUMN_DESIGN_FORCES),
    *(POINTS, ELEMENT_JOINTS, POINT_BAYS, JOINTS, OBJECTS, FRAMES, ELEMENTS, COLUMN_BAYS, STORIES, BASES),
    *(SECTIONS, SIZES, LOCAL_AXES, GRID_SYSTEMS, GRID_LINES, COMBINATIONS, PATTERNS, JOINT_DESIGN),
)
