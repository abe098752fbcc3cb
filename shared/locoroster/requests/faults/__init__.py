"""Faults between the fields of a document, which no schema can see. Each refuses the request."""
