"""The exports of ETABS and SAP2000."""
