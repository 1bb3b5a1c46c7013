"""Watertight bulkheads and the compartments between them."""
