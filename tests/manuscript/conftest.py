import pytest

from verify.manuscript.context.asking import Manuscript
from verify.manuscript.context.links import read_links
from verify.manuscript.run import check_manuscript
from verify.manuscript.tex.document import read_document
from verify.manuscript.tex.files import Files


@pytest.fixture
def tex(tmp_path):
    def write(text, name="paper.tex"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return write


@pytest.fixture
def asked(tex):
    """The question, or the reason for none, of each claim. Nothing is judged."""

    def ask(text):
        document = read_document(Files(tex(text)))
        manuscript = Manuscript(document)
        return [manuscript.ask(link) for link in read_links(document, []) if link.role == "claim"]

    return ask


@pytest.fixture
def checked(tex):
    def check(text, notes=None, **options):
        # The budget is far from needed, so that no verdict depends on the machine's speed.
        notes = None if notes is None else tex(notes, "paper.notes")
        return check_manuscript(Files(tex(text)), notes, budget=120, **options)

    return check
