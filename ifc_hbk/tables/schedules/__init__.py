"""Bar schedules, matched to the members."""
