"""Scripts that derive the tables in kkc/dictionary/tables from public data."""
