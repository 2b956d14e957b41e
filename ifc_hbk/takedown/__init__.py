"""Ranges for the loads that nobody gave, taken down from the model's own floors."""
