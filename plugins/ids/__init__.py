"""What a model needs in order to be checked, as a buildingSMART IDS."""
