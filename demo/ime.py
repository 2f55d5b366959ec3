"""The console input method, as `kkc` starts it: python demo/ime.py [FILE].

Type kitengatotemokiku, then Space and Enter. F2 shows why, F1 lists the keys, and Ctrl+D ends.
"""

import sys

from kkc.cli import main

sys.exit(main(["edit", *sys.argv[1:]]))
