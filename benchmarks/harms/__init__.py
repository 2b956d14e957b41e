"""Harm testing: a harm that breaks a clause must never leave a pass, and a harmless change must change no verdict."""
