import sys

from occs_web.command import main

sys.exit(main())
