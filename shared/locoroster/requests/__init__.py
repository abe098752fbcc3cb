"""Where a request is read: from documents that fit their schemas to the model."""
