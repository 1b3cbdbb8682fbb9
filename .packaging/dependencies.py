"""Gives the wheel the dependencies in requirements.txt, so that they are listed once."""

from pathlib import Path
from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface


class RequirementsHook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        lines = Path(self.root, "requirements.txt").read_text(encoding="utf-8").splitlines()
        without_comments = (line.partition("#")[0].strip() for line in lines)
        metadata["dependencies"] = [line for line in without_comments if line]
