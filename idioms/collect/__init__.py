"""Scripts that collect the expression tables. They are not needed to build or run kkc."""
