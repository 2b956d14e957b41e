"""What formulas for concrete have in common."""

from ifc_hbk.model.basics import LIGHTWEIGHT_FACTOR

MOST_ROOT_FC = 8.3
ROOT_FC = f"min(√{{fc'}}, {MOST_ROOT_FC})"


def lightness(lightweight: bool) -> float:
    """The factor λ."""
    return LIGHTWEIGHT_FACTOR if lightweight else 1.0
