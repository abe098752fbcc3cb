"""Timetables and rosters from the files that railways have."""
