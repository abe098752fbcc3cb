"""Where a result is written: from a checked roster to its document, and what is worked out from one."""
