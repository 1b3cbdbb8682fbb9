"""A cache that is bounded in bytes, since an entry may hold one draw or 100,000."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Generic, TypeVar

Held = TypeVar("Held")


class SizedCache(Generic[Held]):
    """Drops what was used longest ago. Browser tabs share it, each from its own thread."""

    def __init__(self, size_of: Callable[[Held], int], most_bytes: int, most_entries: int) -> None:
        self._size_of, self._most_bytes, self._most_entries = size_of, most_bytes, most_entries
        self._entries: OrderedDict[Hashable, tuple[Held, int]] = OrderedDict()
        self._lock = Lock()

    @property
    def held_bytes(self) -> int:
        return sum(size for _, size in self._entries.values())

    def get(self, key: Hashable, work: Callable[[], Held]) -> Held:
        with self._lock:
            if entry := self._entries.get(key):
                self._entries.move_to_end(key)
                return entry[0]
        answer = work()
        with self._lock:
            self._entries[key] = answer, self._size_of(answer)
            while len(self._entries) > self._most_entries or self.held_bytes > self._most_bytes:
                self._entries.popitem(last=False)
        return answer
