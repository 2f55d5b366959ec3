"""python -m lexicon.ranker TEXT_FOLDER... MODEL_FOLDER"""

import argparse
import hashlib
import sys
from importlib.util import find_spec
from pathlib import Path

import msgpack
import numpy as np

from kkc.dictionary.model import METADATA, RANKED_FORMAT, open_model
from kkc.dictionary.system import system_dictionary
from kkc.errors import KkcError
from lexicon.build import build_dictionary
from lexicon.packing import pack_model
from lexicon.ranker.examples import Examples
from lexicon.ranker.words import describe_words
from lexicon.train.command import add_training_arguments, install
from lexicon.train.corpus import Corpus, read_corpus
from lexicon.train.sources import find_sources

_REDUNDANT = "topic_vectors.npy", "lemmas.npy"
_PASSES = 4.0
_MOST_EXAMPLES = 200_000_000
"""Two cores take under three hours over these."""


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m lexicon.ranker", description="Add a neural ranker to a trained model."
    )
    add_training_arguments(parser, "a folder that python -m lexicon.train has written")
    parser.add_argument(
        "--passes", type=float, default=_PASSES, help="how often to go over the text (default: 4)"
    )
    options = parser.parse_args(arguments)
    try:
        if not 0 < options.passes < 1e6:
            raise KkcError("--passes must be above 0")
        if not find_spec("torch"):
            raise KkcError("training the ranker needs torch: pip install '.[ranker]'")
        open_model(options.model)
        sources = find_sources(options.text, options.weights)
        build_dictionary()
        corpus = read_corpus(sources, system_dictionary(), options.cache)
        count = _train(corpus, options.passes, options.model, options.cache)
        if options.bundle:
            pack_model(options.model)
    except (KkcError, OSError) as error:
        print(f"lexicon.ranker: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("lexicon.ranker: stopped; the same command goes on from here", file=sys.stderr)
        return 130
    print(f"added a ranker to {options.model}, trained on {count:,} examples")
    return 0


def _train(corpus: Corpus, passes: float, folder: Path, cache: Path) -> int:
    from lexicon.ranker.export import exported
    from lexicon.ranker.training import Plan, Trainer

    words, homophones = describe_words(corpus, system_dictionary(), Plan().words)
    examples = Examples(corpus, words, homophones)
    plan = Plan(examples=min(int(passes * examples.count), _MOST_EXAMPLES))
    # A checkpoint is good only for the text and the plan that it was made with.
    digest = hashlib.sha256(repr(plan).encode())
    for array in (corpus.words, corpus.weights, words.rows):
        digest.update(array.data)
    trainer = Trainer(words, plan)
    trainer.run(examples, cache / f"ranker-{digest.hexdigest()[:32]}.pt")
    arrays, scale = exported(words, trainer.vectors, trainer.layers, examples)

    staging = cache / "ranker"
    staging.mkdir(exist_ok=True)
    for name, array in arrays.items():
        np.save(staging / name, array)
    metadata = {"format": RANKED_FORMAT, "ranker_scale": scale}
    (staging / METADATA).write_bytes(msgpack.packb(metadata))
    install(staging, folder)
    for name in _REDUNDANT:
        (folder / name).unlink(missing_ok=True)
    return trainer.step * plan.batch


if __name__ == "__main__":
    sys.exit(main())
