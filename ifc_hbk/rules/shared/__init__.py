"""The requirements and formulas that several rules use."""
