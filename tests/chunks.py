"""These functions let the tests get a run's chunks, and read them as the player does."""

import struct

import numpy as np

from tools.harness import header_of


def all_chunks(run):
    """Return every chunk of a `ChunkedRun`."""
    chunks = [run.next_chunk(None)]
    while not chunks[-1].history.done:
        chunks.append(run.next_chunk(chunks[-1].checkpoint))
    return chunks


class Numbers:
    """The numbers of a pack, which are taken from the front."""

    def __init__(self, pack):
        self.pack = pack
        self.end = 4 + struct.unpack_from("<I", pack)[0]

    def take(self, count):
        numbers = np.frombuffer(self.pack, "<f8", count, self.end)
        self.end += 8 * count
        return numbers


def read_packs(reply):
    """Return the header of each pack in a reply. If it has frames, "frames" has their layers."""
    packs = []
    while reply:
        pack, numbers = header_of(reply), Numbers(reply)
        length = pack["generations"] - pack["first"] + 1
        pack["columns"] = {name: numbers.take(length) for name in pack["columns"]}
        numbers.take(2 * pack["improvements"])
        if "frames" in pack:
            _add_layers(pack, numbers)
        packs.append(pack)
        reply = reply[numbers.end :]
    return packs


def _has_things(layer):
    return "at" in layer or "ids" in layer


def _add_layers(pack, numbers):
    count, dim = pack["bestPoints"]
    bests = numbers.take(count * (1 + 2 * dim)).reshape(count, 1 + 2 * dim)
    pack["foundAt"], pack["bestPoints"], pack["atBounds"] = np.hsplit(bests, [1, 1 + dim])
    numbers.take(2 * pack["axes"] * sum(map(len, pack["frames"])))
    layers = [
        {"role": role, "labels": pack["labels"].get(str(at))}
        for at, role in enumerate(pack["roles"])
    ]
    rows = {name: numbers.take(len(layers)).astype(int) for name in pack["layerColumns"]}
    for name, counts in rows.items():
        for layer, count in zip(layers, counts, strict=True):
            if count:
                shape = (count, pack["placeWidth"]) if name in ("at", "to") else (count,)
                layer[name] = numbers.take(np.prod(shape)).reshape(shape)
    pack["layers"] = list(filter(_has_things, layers))

    def next_layers(count):
        taken, layers[:count] = layers[:count], []
        return list(filter(_has_things, taken))

    generations, pack["frames"], pack["tried"] = pack["frames"], [], []
    for frames in generations:
        pack["frames"].append(
            [
                {"spent": spent, "sentence": sentence, "table": table}
                | {"layers": next_layers(drawn), "named": next_layers(named)}
                for spent, sentence, _idle, drawn, named, *table in frames
            ]
        )
        pack["tried"] += next_layers(1)
    assert not layers


def asked(client, query, **fields):
    """Return the packs of one reply."""
    reply = client.get(f"/api/chunks?{query}" + "".join(f"&{k}={v}" for k, v in fields.items()))
    assert reply.status_code == 200, reply.text
    return read_packs(reply.data)


def whole_history(client, query):
    """Return the events, the chunks' ends and the last generation, after any number of requests."""
    whole = {"events": [], "chunkEnds": []}
    for _ in range(2000):
        first = len(whole["chunkEnds"])
        for pack in asked(client, query, first=first, to_evaluations=10**9, detail="history"):
            whole = pack | {name: whole[name] + pack[name] for name in ("events", "chunkEnds")}
        if whole.get("done"):
            return whole
    raise AssertionError("The run never ended.")
