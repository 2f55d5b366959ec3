"""The bundled model is committed compressed, and unpacked by the build so that it can be mapped."""

import lzma
import shutil
from pathlib import Path

PACKED = Path(__file__).parent / "model"


def pack_model(folder: Path, packed: Path = PACKED) -> None:
    packed.mkdir(exist_ok=True)
    for old in packed.glob("*.xz"):
        old.unlink()
    for path in sorted(folder.iterdir()):
        (packed / f"{path.name}.xz").write_bytes(lzma.compress(path.read_bytes()))


def unpack_model(folder: Path, packed: Path = PACKED) -> None:
    folder.mkdir(parents=True)
    for path in sorted(packed.glob("*.xz")):
        with lzma.open(path) as source, (folder / path.stem).open("wb") as target:
            shutil.copyfileobj(source, target)
