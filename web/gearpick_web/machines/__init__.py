"""The machines' drawings and forms."""
