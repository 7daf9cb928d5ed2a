"""Sets up, builds, serves and tests Gearpick. Needs only Python 3.11 or newer: see `python build.py -h`."""

import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Gearpick needs Python 3.11 or newer.")
    from builder.cli import main

    sys.exit(main(sys.argv[1:]))
