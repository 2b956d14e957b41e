"""ACI 318-25, in SI units, by what it changes of ACI 318-19."""

from ifc_hbk.engine.standard import ByFrame, Known, Standard, change, every_frame, special_only
from ifc_hbk.rules.beam.size import GREATER_WIDTH
from ifc_hbk.rules.joint.hook import HEADED_2025
from ifc_hbk.rules.shared.bond import HOOKED_BY_SIZE
from ifc_hbk.rules.shared.confinement import covers_width_and_area

_MOVED = {
    "15.2.5": "15.3.1",
    "15.2.8": "15.5.2.5",
    "15.3.1": "15.7.1",
    "15.4.2.3": "15.5.2.1",
    "15.4.2.4": "15.5.2.2",
    "15.5.1": "15.8.1",
    "18.6.4.6": "18.6.4.5",
}
_SAME = change()
# The SI tables round 15 √psi up to 1.3 √MPa. That is known second-hand, and so their clauses are.
_SEISMIC_K, _GENERAL_K = change(coefficients=(1.7, 1.3, 1.0, 0.7)), change(coefficients=(2.0, 1.7, 1.3, 1.0))
# No length is asked in compression.
_HOOKS = change(compression_clause="", headed=HEADED_2025, headed_clause="25.4.4")
_CLASSES = change(couplers=("g", "s"))
# The bars that run on through a beam are developed for 1.25 fy. A layer's bars end alike, so all of them are.
_CONTINUOUS = change(hook_clause="18.3.2", reach_clause="15.7.3.2", straight_clause="18.3.2", general=1.25)

_KNOWN = {
    Known.TEXT: """
        15.5.2.2 15.5.2.5 15.7.3.2 18.2.7.2 18.3.2 18.4.2.1 18.4.2.3 18.4.3.1 18.6.2.1 18.6.2.1(c) 18.7.3.1 18.7.5.4
        18.8.2.1 18.8.2.2 18.8.2.3 18.8.3.2 18.8.5.1 18.8.5.3 18.8.5.4 21.2.4.4
    """,
    Known.SECOND_HAND: """
        6.3.2.1 9.6.1.2 9.7.6.2.2 9.7.6.4.2 10.6.1.1 10.7.1.3 10.7.6.5.2 15.3.1 15.5.2.1 15.7.1 15.8.1 18.2.5.1 18.2.6.1
        18.3.4 18.4.2.2 18.4.2.4 18.4.2.5 18.4.3.3 18.4.3.4 18.4.3.5 18.4.3.6 18.4.4.2 18.4.4.3 18.4.4.4 18.4.4.7
        18.6.3.1 18.6.3.2 18.6.3.3 18.6.4.2 18.6.4.4 18.6.4.5 18.6.5.1 18.6.5.2 18.7.2.1 18.7.3.2 18.7.3.3 18.7.4.1
        18.7.4.2 18.7.4.3 18.7.4.4 18.7.5.1 18.7.5.2 18.7.5.3 18.7.5.5 18.7.5.6 18.7.5.7 18.7.6.1 18.7.6.2 18.8.2.3.1
        18.8.3.1 18.8.3.3 18.8.4.3 18.13.2 18.14.3.2(a) 18.14.3.2(b) 18.14.3.2(c) 18.14.3.3(b) 18.14.3.3(c) 19.2.1.1
        20.2.1.1 20.2.2.4 20.5.1.3.1 21.2.1 22.4.2.1 22.4.3.1 22.5.1.11 25.2.1 25.2.2 25.2.3 25.3.1 25.3.2 25.3.4 25.3.5
        25.4.2.4 25.5.1.1 25.5.1.3 25.5.2.1 25.7.2.2 25.7.2.3 25.7.3.1 26.4.2.1
    """,
    Known.MEMORY: "9.7.1.4 17.10 25.4.1.1 25.4.3.1 25.4.4",
}

STANDARD = Standard(
    "aci-318-25",
    "ACI 318-25",
    like="aci-318-19",
    numbering=lambda clause: _MOVED.get(clause, clause),
    terms={
        "joint.shear": ByFrame(_SEISMIC_K, _SEISMIC_K, _GENERAL_K, _GENERAL_K),
        "confined-faces": every_frame(change(confines=covers_width_and_area)),
        "development": ByFrame(
            _SAME, change(general=1.25), _CONTINUOUS | change(seismic=False), _SAME, change(reach_clause="15.7.3.2")
        ),
        "bond": every_frame(change(hooked=HOOKED_BY_SIZE, by_pitch=False)),
        "joint.hook": every_frame(_HOOKS)._replace(ordinary=_HOOKS | change(clause="18.3.2")),
        "joint.straight-bar": every_frame(_SAME)._replace(ordinary=change(clause="18.3.2")),
        "joint.wide-beam": special_only(change(projection=0.7)),
        "joint.splice": ByFrame(_CLASSES, None, None, _CLASSES),
        "column.bond": ByFrame(change(enough_ktr=1.2), _SAME, None, change(clause="10.7.1.3", by_height=False), _SAME),
        "beam.size": special_only(change(width=GREATER_WIDTH)),
    },
    known=_KNOWN,
)
