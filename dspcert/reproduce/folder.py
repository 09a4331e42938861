"""The output folder: the certificates, the report as a page, and the report as JSON."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile

from attrs import evolve

from dspcert.formats import save_result
from dspcert.formats.files import write_atomically
from dspcert.model import InputError
from dspcert.reproduce.as_html import CERTIFICATES, html_text
from dspcert.reproduce.as_json import json_text
from dspcert.reproduce.gallery import draw_gallery
from dspcert.reproduce.verdicts import Reproduction

REPORT = "report.html"


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        place = str(error.filename or folder)
        raise InputError(f"cannot write to {place!r}: {error.strerror or error}") from None


def prepare_folder(folder: Path) -> None:
    """Fail now, not after the run, if nothing can be written there."""
    with _writing(folder):
        (folder / CERTIFICATES).mkdir(parents=True, exist_ok=True)
        TemporaryFile(dir=folder).close()


def write_folder(run: Reproduction, folder: Path) -> Reproduction:
    """Returns the run with a note for each picture that could not be drawn."""
    pictures, notes = draw_gallery(run.results)
    run = evolve(run, notes=(*run.notes, *notes))
    with _writing(folder):
        for name, result in run.results.items():
            save_result(result, folder / CERTIFICATES / f"{name}.json")
        write_atomically(folder / "report.json", json_text(run).encode())
        write_atomically(folder / REPORT, html_text(run, pictures).encode())
    return run
