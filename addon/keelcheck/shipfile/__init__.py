"""What the user declares: the ship file, its schedules, map and frame, and the words that they may use."""
