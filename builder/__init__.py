"""The steps behind build.py, one job a module."""
