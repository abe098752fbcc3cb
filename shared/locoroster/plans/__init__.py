"""The plan in force: how each call makes its next version, and how versions are packed and read."""
