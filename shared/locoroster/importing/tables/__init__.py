"""Tables in CSV, TSV and xlsx files, recognised by their headers."""
