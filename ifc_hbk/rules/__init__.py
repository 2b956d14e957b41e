"""One file for each rule: its terms under each standard, its formulas, its remedies and its words."""
