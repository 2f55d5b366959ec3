"""Reads a person's own prose out of their files and mail."""
