"""NeTEx, the European standard for timetables in XML."""
