"""Words, word classes, expressions and statistics: look-up only."""
