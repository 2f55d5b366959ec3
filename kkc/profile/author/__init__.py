"""How the user writes: counts from their documents and commits, and how they are stored."""
