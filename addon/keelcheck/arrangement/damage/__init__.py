"""Where the sea gets in, how far it spreads, and what is left afloat."""
