"""The read-only ship that rules see, and the order in which it is put together."""
