"""The bars of each joint, in space."""
