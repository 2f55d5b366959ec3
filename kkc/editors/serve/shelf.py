"""What the server holds for its client, within bounds."""

from collections import OrderedDict
from collections.abc import Callable, Sequence
from itertools import count
from typing import Generic, TypeVar

from kkc.editors.serve.errors import Code, RpcError

Item = TypeVar("Item")


class Shelf(Generic[Item]):
    """Numbered items. Those used longest ago make room for new ones; no number is reused."""

    def __init__(self, kind: str, capacity: int, size: Callable[[Item], int] = lambda _: 1) -> None:
        self._kind, self._capacity, self._size = kind, capacity, size
        self._items: OrderedDict[int, Item] = OrderedDict()
        self._numbers = count(1)
        self._used = 0

    def add(self, items: Sequence[Item]) -> list[int]:
        """Items that come together never push each other out."""
        self._used += sum(map(self._size, items))
        while self._items and self._used > self._capacity:
            self.take(next(iter(self._items)))
        added = {next(self._numbers): item for item in items}
        self._items.update(added)
        return list(added)

    def get(self, number: int) -> Item:
        if number not in self._items:
            raise RpcError(Code.STALE_ID, f"there is no {self._kind} {number}, or it has expired")
        self._items.move_to_end(number)
        return self._items[number]

    def take(self, number: int) -> Item:
        self._used -= self._size(self.get(number))
        return self._items.pop(number)
