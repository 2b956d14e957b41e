"""Changed designs that pass, the design of a joint's hoops, and the budgets of joints without bars."""
