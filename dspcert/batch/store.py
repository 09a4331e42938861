"""The output folder of a batch: a result for each instance, and a journal of how it was made."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

from dspcert.batch.jobs import Saved
from dspcert.certificate import Result
from dspcert.formats.documents import result_json
from dspcert.formats.files import FilePath, as_path, require_writable, write_atomically, writing

RESULT_SUFFIX = ".result.json"
JOURNAL = ".dspcert-journal"


class Store:
    """A result does not say what time limit or seed it had. The journal does, so that a batch
    with other options solves again. It lives only as long as one batch."""

    def __init__(self, folder: FilePath, options: Mapping[str, Any]) -> None:
        self._folder = as_path(folder)
        self._options = {
            key: str(float(value) if key == "time_limit" else value)
            for key, value in options.items()
            if value is not None and key != "workers"
        }
        self._seconds: dict[tuple[str, str], float] = {}

    def open(self, names: Iterable[str], inputs: Iterable[FilePath]) -> None:
        """Make the folder, make sure that all can be saved, and read the journal."""
        journal = self._folder / JOURNAL
        with writing(self._folder):
            if self._folder.is_file():
                raise OSError("it is a file, and a batch needs a folder")
            self._folder.mkdir(parents=True, exist_ok=True)
            require_writable([journal, *map(self.path, names)], inputs)
            journal.touch()
            lines = journal.read_bytes().splitlines()
        for line in lines:
            # A line that a crash cut short only costs a solve.
            with suppress(ValueError, TypeError, KeyError, RecursionError):
                entry = json.loads(line)
                if entry["options"] == self._options:
                    self._seconds[entry["name"], entry["sha256"]] = float(entry["seconds"])

    def path(self, name: str) -> Path:
        return self._folder / (name + RESULT_SUFFIX)

    def saved(self, name: str) -> Saved | None:
        try:
            content = self.path(name).read_bytes()
        except OSError:
            return None
        seconds = self._seconds.get((name, sha256(content).hexdigest()))
        return None if seconds is None else Saved(content, seconds)

    def save(self, name: str, result: Result, seconds: float) -> None:
        content = result_json(result)
        write_atomically(self.path(name), content)
        entry = {
            "name": name,
            "sha256": sha256(content).hexdigest(),
            "options": self._options,
            "seconds": round(seconds, 3),
        }
        journal = self._folder / JOURNAL
        with writing(journal), journal.open("a", encoding="ascii") as stream:
            stream.write("\n" + json.dumps(entry))
