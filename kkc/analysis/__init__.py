"""Analysis of written Japanese."""
