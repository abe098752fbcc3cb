"""What the writer and the reader of a roster's spreadsheets agree on."""
