"""An 80 m general cargo coaster, checked against rbna."""
