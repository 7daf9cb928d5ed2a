"""Rossi L: right-angle bevel gear reducers."""
