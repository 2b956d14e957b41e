"""The stages of a check, from files to findings."""
