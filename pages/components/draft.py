"""A page's inputs, held as the keys of a scenario file.

The draft is the only store: controls show it and write to it. So inputs survive leaving the
page, and stay as they were typed even while the model refuses them.
"""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

import streamlit as st

Path = tuple[str | int, ...]
Settings = dict[str, Any]


@dataclass(frozen=True)
class Draft:
    page: str
    example: Mapping[str, Any]

    @property
    def settings(self) -> Settings:
        drafts = st.session_state.setdefault("drafts", {})
        if self.page not in drafts:
            drafts[self.page] = deepcopy(dict(self.example))
            st.session_state.setdefault("fresh", set()).add(self.page)
        settings: Settings = drafts[self.page]
        return settings

    def replace(self, settings: Mapping[str, Any]) -> None:
        st.session_state.setdefault("drafts", {})[self.page] = deepcopy(dict(settings))
        st.session_state.setdefault("fresh", set()).discard(self.page)

    def reset(self) -> None:
        self.replace(self.example)
        st.session_state["fresh"].add(self.page)
        st.session_state.get("set_aside", {}).pop(self.page, None)

    def key(self, *path: str | int) -> str:
        return "-".join(map(str, (self.page, *path)))

    def get(self, *path: str | int, default: Any = None) -> Any:
        value: Any = self.settings
        try:
            for step in path:
                value = value[step]
        except LookupError:
            return default
        return value

    def set(self, path: Path, value: object) -> None:
        """None removes the key, so that its default applies again."""
        parent: Any = self.settings
        for step in path[:-1]:
            parent = parent[step] if isinstance(step, int) else parent.setdefault(step, {})
        if value is None:
            parent.pop(path[-1], None)
        else:
            parent[path[-1]] = value
        if len(path) == 2 and not parent:
            del self.settings[str(path[0])]

    def switch(self, changes: Mapping[str, object], belonging: tuple[str, ...]) -> None:
        """Changes the place or the price basis, setting aside the keys that belong to the old one.

        Pounds must not turn into forints, and must still be there on switching back.
        """

        def place() -> str:
            return " ".join(
                str(self.get(key) or "") for key in ("model", "country", "as_published")
            )

        aside = st.session_state.setdefault("set_aside", {}).setdefault(self.page, {})
        aside[place()] = {key: self.settings.pop(key) for key in belonging if key in self.settings}
        for key, value in changes.items():
            self.set((key,), value)
        self.settings.update(aside.pop(place(), {}))
