"""A tiny ranker, trained on model-written sentences where only a far word tells the homophone."""

import os
import shutil
from importlib.util import find_spec
from itertools import product

import numpy as np
import pytest

from kkc import Converter
from kkc.dictionary.entry import BOUNDARY_TOKEN
from kkc.dictionary.network import Network
from kkc.dictionary.surroundings import FAR_LEFT, NEAR
from kkc.dictionary.system import system_dictionary
from lexicon.ranker.__main__ import main
from lexicon.ranker.examples import Examples
from lexicon.ranker.narrowing import Linear, narrowed
from lexicon.ranker.words import describe_words
from lexicon.train.__main__ import main as train_tables
from lexicon.train.corpus import read_corpus
from lexicon.train.sources import find_sources

pytestmark = pytest.mark.skipif(
    not find_spec("torch") and not os.environ.get("KKC_REQUIRE_TOOLS"),
    reason="torch is not installed",
)
CUES = {"緑茶": "汽車", "電話": "記者"}
MIDDLES = ("を見た後で", "を買う前に", "を探しながら", "を忘れたので")
ENDINGS = ("を待った。", "を見送る。", "が来ました。", "と写真を撮った。")
TEXT = "".join(
    f"{day}は{cue}{middle}{word}{ending}\n"
    for day, (cue, word), middle, ending in product(
        ("今日", "昨日", "先週"), CUES.items(), MIDDLES, ENDINGS
    )
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    import torch

    torch.set_num_threads(1)  # On a busy machine, its threads would wait for each other.
    folder = tmp_path_factory.mktemp("ranker")
    (folder / "text").mkdir()
    (folder / "text" / "text.txt").write_text(TEXT, encoding="utf-8")
    assert train_tables(arguments(folder, "plain")) == 0
    shutil.copytree(folder / "plain", folder / "ranked")
    assert main([*arguments(folder, "ranked"), "--passes", "2500"]) == 0
    return folder


def arguments(folder, model):
    return [str(folder / "text"), str(folder / model), "--cache", str(folder / "cache")]


@pytest.fixture(scope="module")
def material(folder):
    corpus = read_corpus(find_sources([folder / "text"]), system_dictionary(), folder / "cache")
    words, homophones = describe_words(corpus, system_dictionary(), 1000)
    return words, Examples(corpus, words, homophones)


def trainer(words, steps):
    from lexicon.ranker.training import Plan, Trainer

    return Trainer(words, Plan(64 * steps, size=48, width=32, hidden=32, inner=16, batch=64))


def test_it_learns_what_trigrams_cannot_see(folder):
    def words(**options):
        converter = Converter(model=folder / "ranked", **options)
        readings = (f"{cue}をみたあとできしゃをまった" for cue in ("りょくちゃ", "でんわ"))
        return [converter.convert(reading).text[-6:-4] for reading in readings]

    others = ["topic", "dependency"]
    assert words(without=others) == list(CUES.values())
    assert len(set(words(without=[*others, "neural"]))) == 1


def test_only_a_ranked_model_explains_a_neural_cost(folder):
    def costs(model):
        return Converter(model=folder / model).convert("きしゃをまった").explain().costs

    assert costs("ranked")["neural"] != 0
    assert "neural" not in costs("plain")


def test_the_search_shows_the_network_what_training_did(folder, material, monkeypatch):
    words, examples = material
    batch = examples.batch(0, 50_000, 1)
    trained = {tuple(words.tokens[row].tolist()) for row in batch.sights}
    seen, tokens = [], []
    vectors, scores = Network.vectors, Network.scores

    def noted_vectors(network, asked, describe):
        tokens[:] = asked
        return vectors(network, asked, describe)

    def noted_scores(network, table, sights, *rest):
        seen[:] = [tuple(tokens[number] for number in row) for row in sights]
        return scores(network, table, sights, *rest)

    monkeypatch.setattr(Network, "vectors", noted_vectors)
    monkeypatch.setattr(Network, "scores", noted_scores)
    converter = Converter(model=folder / "ranked", without=["topic", "dependency"])
    converter.convert("みたあとできしゃをまった。", context="今日は電話を").explain()
    assert len(seen) >= 3
    assert any(row[2 * NEAR] != BOUNDARY_TOKEN != row[2 * NEAR + FAR_LEFT] for row in seen)
    assert set(seen) <= trained


def test_numpy_scores_as_torch_does(material, tmp_path, monkeypatch):
    import torch

    from lexicon.ranker.export import UNIT, exported

    words, examples = material
    trained = trainer(words, 200)
    trained.run(examples, tmp_path / "checkpoint")
    arrays, scale = exported(words, trained.vectors, trained.layers, examples)
    network = Network(lambda name: arrays[name.removesuffix(".npy")], scale)
    vectors = network.vectors(words.tokens.tolist(), describe=None)
    # torch gets the vectors as they are stored, and keeps its own layers.
    monkeypatch.setattr(trained.vectors, "of", lambda words: vectors[words] * (scale * UNIT))
    batch = examples.batch(1_000_000, 300, 1)
    batch = batch._replace(choices=batch.choices[:, :1], noise=batch.choices[0, :1])
    inputs = trained.vectors.gather(batch).inputs
    with torch.no_grad():
        wanted = trained.layers(torch.from_numpy(inputs.slots), torch.from_numpy(batch.weights))
    expected = (wanted.numpy() * inputs.choices[:, 0]).sum(axis=1)

    found = network.scores(vectors, batch.sights, np.arange(300), batch.choices[:, 0])
    assert expected.std() > 0.5
    # They differ only by the rounding of the layers' numbers.
    assert abs(found - expected).mean() < 0.02 * abs(expected).mean()
    alone = network.scores(vectors, batch.sights[7:8], np.arange(1), batch.choices[7:8, 0])
    assert alone[0] == found[7]


def test_a_narrowed_layer_keeps_what_its_inputs_vary_in():
    random = np.random.default_rng(0)
    layer = Linear(random.normal(size=(64, 200)), random.normal(size=64))
    inputs = random.normal(size=(2000, 12)) @ random.normal(size=(12, 200)) + 3
    whole = inputs @ layer.weights.T + layer.bias

    def error(rank):
        narrow, wide = narrowed(layer, inputs[:1000], rank)
        between = np.rint(inputs @ narrow.weights.T + narrow.bias)
        assert between.shape[1] == rank
        return (between @ wide.weights.T + wide.bias - whole).std() / whole.std()

    assert error(16) < 0.01 < 0.2 < error(4)


def test_a_stopped_run_goes_on_to_the_same_result(material, tmp_path, monkeypatch):
    words, examples = material
    whole = trainer(words, 12)
    whole.run(examples, tmp_path / "whole")
    steps, batch = [], examples.batch

    def stopping_once(step, *sizes):
        steps.append(step)
        if len(steps) == 6:
            raise KeyboardInterrupt
        return batch(step, *sizes)

    monkeypatch.setattr(examples, "batch", stopping_once)
    monkeypatch.setattr("lexicon.ranker.training._CHECKPOINT_SECONDS", -1)
    with pytest.raises(KeyboardInterrupt):
        trainer(words, 12).run(examples, tmp_path / "stopped")
    resumed = trainer(words, 12)
    resumed.run(examples, tmp_path / "stopped")
    assert steps == [*range(6), *range(5, 12)]
    assert (resumed.vectors.table == whole.vectors.table).all()


def test_a_folder_that_is_no_model_is_refused(tmp_path, capsys):
    assert main([str(tmp_path), str(tmp_path)]) == 1
    assert "is not a model" in capsys.readouterr().err
