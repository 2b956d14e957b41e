"""SNI 2847:2013, which follows ACI 318M-11. Its terms stand in the rules' files."""

from ifc_hbk.engine.standard import Standard

STANDARD = Standard("sni-2847-2013", "SNI 2847:2013")
