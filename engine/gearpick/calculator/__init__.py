"""The inertia builder and the technical formulae. The machines use the same formulas."""
