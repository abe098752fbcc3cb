"""A time-space flow for each type, on HiGHS. It knows no limit on a duty, so it gives a bound and a start."""
