"""The key of each link's question, kept from check to check so that only the links an edit bears on are asked again."""

import hashlib
from collections.abc import Callable, Sequence
from contextlib import suppress

from pydantic import ValidationError

from simulate.support.checkpoint import Checkpoint
from verify.manuscript.context.fingerprints import Fingerprints
from verify.manuscript.context.links import Link
from verify.manuscript.questions import Question
from verify.results import Fact


def question_keys(
    links: Sequence[Link],
    ask: Callable[[list[Link]], dict[Link, Question | Fact]],
    setup: object,
    fresh: bool,
) -> dict[Link, str | Fact]:
    """For a link that has no question, the reason. `setup` is what all questions depend on."""
    fingerprints = dict(zip(links, map(Fingerprints().of, links), strict=True))
    keys: dict[Link, str | Fact] = {}
    with Checkpoint(["questions", setup]) as cache:
        earlier = {} if fresh else cache.pieces.get("keys", {})
        for link, fingerprint in fingerprints.items():
            with suppress(KeyError, TypeError, ValidationError):
                stored = earlier[fingerprint]
                keys[link] = stored if isinstance(stored, str) else Fact.model_validate(stored)
        if new := [link for link in links if link not in keys]:
            keys |= {
                link: asked if isinstance(asked, Fact) else _key(asked) for link, asked in ask(new).items()
            }
            kept = {
                fingerprints[link]: key if isinstance(key, str) else key.model_dump(mode="json")
                for link, key in keys.items()
                if isinstance(key, str) or key.kind != "manuscript.internal_error"
            }
            cache.clear()
            cache.save("keys", kept, keep=True)
    return {link: keys[link] for link in links}


def _key(question: Question) -> str:
    """Not of the link's place, so that an edit above it changes nothing."""
    return hashlib.sha256(ascii(question).encode()).hexdigest()
