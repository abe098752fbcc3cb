"""Warnings about a problem that is well formed."""
