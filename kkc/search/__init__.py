"""The lattice, the cost terms and the cheapest paths. No state, no I/O."""
