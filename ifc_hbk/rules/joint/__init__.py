"""The rules of the joint itself."""
