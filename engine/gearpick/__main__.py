import sys

from gearpick.cli import main

sys.exit(main())
