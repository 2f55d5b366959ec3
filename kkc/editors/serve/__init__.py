"""`kkc serve`: JSON-RPC 2.0 on standard input and output, one message a line."""
