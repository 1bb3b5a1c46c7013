"""From elements as they were drawn to things, each with a role and its evidence."""
