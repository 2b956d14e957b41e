"""Findings for the modeller: what the ledger holds."""
