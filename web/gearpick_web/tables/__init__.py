"""The catalogues, table by table."""
