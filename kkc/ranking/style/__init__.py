"""The house style: spellings that the settings choose outright."""
