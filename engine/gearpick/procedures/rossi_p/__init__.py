"""Rossi P: shaft-mounted reducers with two helical stages, usually driven by belts."""
