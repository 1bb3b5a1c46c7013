"""BCF 2.1 and 3.0: issues that last from one export to the next."""
