"""Sample ships, and the code that builds them."""
