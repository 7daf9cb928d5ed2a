"""A result as the cards beside the form."""
