"""One module a screen, named as in the address.

`fragments(locale)` gives its fixed HTML by name, which the build writes out in each language.
`ACTIONS` holds what the shell may ask of it while the site runs.
"""
