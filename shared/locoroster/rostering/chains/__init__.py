"""Annealing on whole locomotives' work. A move says who hauls what; labelling then places the maintenance."""
