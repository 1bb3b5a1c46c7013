"""Which rooms adjoin, and what lies between them."""
