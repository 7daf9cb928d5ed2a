"""Rossi SM: low-backlash planetary reducers for servomotors."""
