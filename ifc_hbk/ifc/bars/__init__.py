"""Reinforcing bars, as centrelines."""
