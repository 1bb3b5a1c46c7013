"""Decks, and what stands on them or shelters them."""
