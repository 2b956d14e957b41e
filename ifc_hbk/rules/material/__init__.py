"""The rules of materials. A strength is never bounded here: it is the question."""
