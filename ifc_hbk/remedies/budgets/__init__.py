"""What each type of joint can take where no bars are known, found by trying bars against the rules."""
