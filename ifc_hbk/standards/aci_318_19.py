"""ACI 318-19, in SI units. Its terms stand in the rules' files."""

from ifc_hbk.engine.standard import Standard

STANDARD = Standard("aci-318-19", "ACI 318-19")
