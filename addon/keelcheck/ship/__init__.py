"""From the ship file and the models' elements to one read-only Ship."""
