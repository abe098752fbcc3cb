"""Whatever a request makes the API compute is done in a process of its own, within one budget of work.

A thread could not be stopped, and would share Python's one lock with every probe and poll.
"""
