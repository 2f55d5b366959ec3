"""`kkc lsp`: typing Japanese through the completion of any Language Server Protocol client."""
