"""A 45 m motor yacht, checked against gl-yacht."""
