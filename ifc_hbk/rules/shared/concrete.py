"""What formulas for concrete have in common."""

from ifc_hbk.engine.views.columns import Mix
from ifc_hbk.model.basics import LIGHTWEIGHT_FACTOR
from ifc_hbk.model.message import Message, message, words

MOST_ROOT_FC = 8.3
ROOT_FC = f"min(√{{fc'}}, {MOST_ROOT_FC})"


def lightness(lightweight: bool) -> float:
    """The factor λ."""
    return LIGHTWEIGHT_FACTOR if lightweight else 1.0


def uncovered(mix: Mix, most_mpa: float | None) -> Message | None:
    """Why a standard that is for normalweight concrete up to this strength does not cover the joint."""
    beyond = most_mpa and (mix.lightweight or (mix.fc and mix.fc.mpa > most_mpa))
    return message("concrete.uncovered", most=most_mpa or 0.0) if beyond else None


words(
    en={
        "concrete.uncovered": "This standard covers only normalweight concrete, up to {most:MPa}.",
    },
    id={
        "concrete.uncovered": "Standar ini hanya mencakup beton normal, sampai {most:MPa}.",
    },
)
