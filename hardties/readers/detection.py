"""The one place that chooses a format. Each format says how sure it is; see ``claims``."""

import re
from collections.abc import Iterator, Mapping

from hardties.readers.catalogue import FORMATS, Data, Format
from hardties.readers.claims import Claim, Sure
from hardties.readers.text.document import Document
from smti.errors import InputError

_OPTION = re.compile("--from|--other-side|--undirected")


def detected_contents(document: Document) -> Data | Iterator[Data]:
    """What the surest format reads. The user hears of a rival, or of one that would not refuse."""
    claims = ranked_claims(document)
    best, *others = claims
    if document.wanted == "lists" and FORMATS[best].holds == "graph":
        # The caller will refuse a graph, so how it was read is of no interest.
        return document.attempt(FORMATS[best].parse) or FORMATS[best].parse(document)
    rival = claims[best].rival or next((n for n in others if claims[n].rival == best), None)
    try:
        contents = FORMATS[best].parse(document)
    except InputError as error:
        if not _OPTION.search(str(error)) and (other := _able_to_read(document, others)):
            raise InputError(f"{error} (if this is {_advice(other)})") from None
        raise
    if rival:
        document.warn(None, f"read as {FORMATS[best].noun}; if it is {_advice(rival)}")
    return contents


def _able_to_read(document: Document, names: list[str]) -> str | None:
    # Nearly anything passes for an edge list, so that is the last to be suggested.
    for name in sorted(names, key=lambda name: name == "edges"):
        is_useful = FORMATS[name].holds in (None, document.wanted) or not document.wanted
        if is_useful and document.attempt(FORMATS[name].parse, name == "edges") is not None:
            return name
    return None


def ranked_claims(document: Document, formats: Mapping[str, Format] = FORMATS) -> dict[str, Claim]:
    """The surest first. Among equals, what the caller wants comes first, then the catalogue."""
    claims = {}
    for name, format in formats.items():
        claim = format.claim(document)
        if claim.sure is Sure.CERTAIN:
            return {name: claim}
        if claim.sure:
            claims[name] = claim
    if not document.content:
        raise document.error(None, "there is nothing but comments")

    def strength(name: str) -> tuple[Sure, bool]:
        return claims[name].sure, FORMATS[name].holds == (document.wanted or "anything")

    return {name: claims[name] for name in sorted(claims, key=strength, reverse=True)}


def _advice(name: str) -> str:
    return f"{FORMATS[name].noun}, use --from {name}"
