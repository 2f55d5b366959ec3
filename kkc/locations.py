"""Where kkc keeps a user's files."""

import os
from pathlib import Path


def default_profile() -> Path:
    if home := os.environ.get("KKC_HOME"):
        return Path(home)
    from platformdirs import user_data_path

    return user_data_path("kkc", appauthor=False)
