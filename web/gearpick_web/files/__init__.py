"""Views for recordings and lists of drives."""
