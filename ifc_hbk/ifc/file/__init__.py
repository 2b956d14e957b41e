"""Opening a file, and what all its readers share."""
