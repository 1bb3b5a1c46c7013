"""What a rule is, and the runner that turns rules into findings."""
