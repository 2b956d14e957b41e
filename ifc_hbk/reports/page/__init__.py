"""The HTML report. What must be read without scripts is markup; the joints' own pages are packed data."""
