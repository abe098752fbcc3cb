"""Each document's fields, with their types, limits and defaults."""
