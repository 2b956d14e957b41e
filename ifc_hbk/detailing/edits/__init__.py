"""The changes to a design that remedies try."""
