"""Finding the joints of an earlier revision in this one."""
