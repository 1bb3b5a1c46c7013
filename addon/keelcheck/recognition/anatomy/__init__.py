"""Which solids of a heap make one fitting, and what each is to it. One module for each build of fitting."""
