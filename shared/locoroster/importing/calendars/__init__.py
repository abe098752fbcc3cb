"""What GTFS, NeTEx and CIF share: trains that run by a calendar, of which some days are chosen."""
