"""The nameplate screen: the look-up, the service card and replacements."""
