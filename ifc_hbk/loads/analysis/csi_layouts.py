"""The tables of ETABS and SAP2000 that are read, by title and by field. A node is a "point" or a "joint" there."""

from ifc_hbk.tables.headers import Layout, VitalLayout

_CASE = {"case": "Output Case|Load Case/Combo|Load", "type": "Case Type?", "step": "Step Type?"}
_AXIAL = {"station": "Station|Loc", "p": "P", "v2": "V2?", "v3": "V3?"}
_SHEAR = _AXIAL | {"p": "P?", "v2": "V2"}
_COLUMN = {"frame": "Column", "story": "Story|Storey"}
_BEAM = _COLUMN | {"frame": "Beam"}
_DESIGNED = _COLUMN | {"frame": "Column|Label", "case": "Combo"}
_ASSIGNED = {"frame": "Label|Frame", "story": "Story?"}

COLUMN_FORCES = VitalLayout("Element Forces - Columns|Column Forces", **_COLUMN, **_CASE, **_AXIAL)
BEAM_FORCES = VitalLayout("Element Forces - Beams|Beam Forces", **_BEAM, **_CASE, **_SHEAR)
FRAME_FORCES = VitalLayout("Element Forces - Frames", frame="Frame", **_CASE, **_AXIAL)
COLUMN_DESIGN_FORCES = VitalLayout("Design Forces - Columns|Column Design Forces", **_DESIGNED, **_AXIAL)
BEAM_DESIGN_FORCES = Layout("Design Forces - Beams|Beam Design Forces", **_BEAM, case="Combo", **_SHEAR)

POINTS = Layout("Point Object Connectivity", name="Unique Name", bay="Point Bay", x="X", y="Y", z="Z")
JOINTS = Layout(
    "Joint Coordinates",
    name="Joint",
    system="CoordSys?",
    kind="CoordType?",
    x="GlobalX|XorR",
    y="GlobalY|Y",
    z="GlobalZ|Z",
)
OBJECTS = Layout(
    "Column Object Connectivity|Beam Object Connectivity",
    frame="Column Bay|Beam Bay",
    story="Story",
    i="UniquePtI",
    j="UniquePtJ",
)
FRAMES = Layout("Connectivity - Frame", frame="Frame", i="JointI", j="JointJ")
ELEMENT_JOINTS = Layout("Objects and Elements - Joints", name="Element Name", x="Global X", y="Global Y", z="Global Z")
ELEMENTS = Layout(
    "Objects and Elements - Frames", frame="Object Label", story="Story", kind="Object Type", i="Elm JtI", j="Elm JtJ"
)
POINT_BAYS = Layout("Point Bays", name="Label", x="X", y="Y", below="DZBelow")
COLUMN_BAYS = Layout("Column Bays", frame="Label", i="PointBayI", j="PointBayJ", start="IEndStory")
STORIES = Layout(
    "Story Definitions|Story Data",
    name="Name",
    height="Height",
    master="Master Story",
    elevation="Elevation?",
    tower="Tower?",
)
BASES = Layout("Tower and Base Story Definitions", tower="Tower", name="BSName", elevation="BSElev")
SECTIONS = Layout(
    "Frame Assignments - Section Properties|Frame Assignments - Summary|Frame Assignments - Sections"
    "|Frame Section Assignments",
    **_ASSIGNED,
    section="Section Property|Analysis Section|AnalSect",
)
SIZES = Layout(
    "Frame Section Property Definitions - Concrete Rectangular|Frame Section Properties 01 - General",
    name="Name|SectionName",
    material="Material",
    depth="Depth|t3",
    width="Width|t2",
)
LOCAL_AXES = Layout(
    "Frame Assignments - Local Axes|Frame Local Axes Assignments 1 - Typical", **_ASSIGNED, angle="Angle"
)
GRID_SYSTEMS = Layout("Grid Definitions - General", system="Name", x="Ux", y="Uy", angle="Rz")
GRID_LINES = Layout(
    "Grid Definitions - Grid Lines|Grid Lines",
    system="Name|CoordSys",
    axis="Grid Line Type|AxisDir",
    tag="ID|GridID",
    at="Ordinate|XRYZCoord",
)
COMBINATIONS = Layout(
    "Combination Definitions|Load Combination Definitions",
    name="ComboName|Name",
    case="CaseName|Load Name",
    factor="ScaleFactor|SF",
)
PATTERNS = Layout(
    "Load Pattern Definitions", name="LoadPat|Name", kind="DesignType|Type", weight="SelfWtMult|Self Weight Multiplier"
)
JOINT_DESIGN = Layout(
    "Concrete Joint Design Summary *|Concrete Design 3 - Joint Summary Data *",
    **_ASSIGNED,
    shear_major="JSMajRatio",
    shear_minor="JSMinRatio",
    strength_major="BCMajRatio?",
    strength_minor="BCMinRatio?",
)

# A table with no title is taken as the first of these that fits it.
LAYOUTS = (
    *(COLUMN_FORCES, BEAM_FORCES, FRAME_FORCES, BEAM_DESIGN_FORCES, COLUMN_DESIGN_FORCES),
    *(POINTS, ELEMENT_JOINTS, POINT_BAYS, JOINTS, OBJECTS, FRAMES, ELEMENTS, COLUMN_BAYS, STORIES, BASES),
    *(SECTIONS, SIZES, LOCAL_AXES, GRID_SYSTEMS, GRID_LINES, COMBINATIONS, PATTERNS, JOINT_DESIGN),
)
