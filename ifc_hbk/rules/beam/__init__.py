"""The rules of a beam, at its end by the joint."""
