"""The views of saved work: projects, drives, motors and links."""
