"""ACI 352R-02. Its terms stand in the rules' files.

It covers joints only, and leaves members to ACI 318, for which the values of SNI 2847:2019 serve. A special frame's
joint is its Type 2 and an ordinary frame's its Type 1. It has no type between the two, so Type 1 is used there too.
"""

from ifc_hbk.engine.standard import Standard

STANDARD = Standard("aci-352r-02", "ACI 352R-02")
