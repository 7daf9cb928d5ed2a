"""Rossi GX: helical gear reducers and gearmotors with a thrust support for single-screw extruders."""
