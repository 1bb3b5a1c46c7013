"""A 100 m Class II car ferry."""
