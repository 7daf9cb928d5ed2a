"""REP precision planetary reducers for servomotors."""
