"""Runs rules on designs: views, trials over what is unknown, and doubts. It names no rule and no standard."""
