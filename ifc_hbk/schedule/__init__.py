"""Bar schedules matched to the members, joint files, and the schedule to fill in."""
