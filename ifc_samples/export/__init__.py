"""Writes the sample ships as a CAD program would."""
