"""Factored forces, from a plain table or from an analysis export, matched to the joints."""
