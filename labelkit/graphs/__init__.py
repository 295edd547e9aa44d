"""Graph algorithms that several papers share."""
