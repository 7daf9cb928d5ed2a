"""The selector inside a host page, the page that builds its snippet, and a sample host."""
