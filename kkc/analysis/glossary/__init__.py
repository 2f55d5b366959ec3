"""English equivalents of Japanese terms."""
