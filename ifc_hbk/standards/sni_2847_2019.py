"""SNI 2847:2019, which follows ACI 318M-14. Its terms stand in the rules' files."""

from ifc_hbk.engine.standard import Standard

STANDARD = Standard("sni-2847-2019", "SNI 2847:2019")
