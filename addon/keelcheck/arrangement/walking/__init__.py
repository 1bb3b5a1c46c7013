"""Floors, and the ways from one to another."""
