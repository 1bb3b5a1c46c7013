"""The built-in rule plugins, one a domain."""
