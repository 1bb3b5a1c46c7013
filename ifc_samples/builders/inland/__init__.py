"""A 48 m inland day-trip vessel."""
