"""Choosing the format of a document, by the ``claims`` that the formats make."""

import re
from collections.abc import Iterator, Mapping

from hardties.readers.catalogue import FORMATS, Data, Format
from hardties.readers.claims import Claim, Confidence
from hardties.readers.text.document import Document
from smti.errors import InputError

# An error that names one of these options already tells the user what to do.
_HAS_ADVICE = re.compile("--from|--other-side|--undirected")


def parse_as_detected(document: Document) -> Data | Iterator[Data]:
    """What the surest format reads.

    A warning names its rival, if it has one. An error names another format that would have
    accepted the file.
    """
    claims = ranked_claims(document)
    best, *others = claims
    format = FORMATS[best]
    if document.wanted == "lists" and format.holds == "graph":
        # The caller will refuse a graph, so warnings about how it was read are of no use.
        return document.attempt(format.parse) or format.parse(document)
    try:
        contents = format.parse(document)
    except InputError as error:
        alternative = None if _HAS_ADVICE.search(str(error)) else _first_able(document, others)
        if alternative:
            raise InputError(f"{error} (if this is {_advice(alternative)})") from None
        raise
    rival = claims[best].rival or next((n for n in others if claims[n].rival == best), None)
    if rival:
        document.warn(None, f"read as {format.noun}; if it is {_advice(rival)}")
    return contents


def ranked_claims(document: Document, formats: Mapping[str, Format] = FORMATS) -> dict[str, Claim]:
    """The claims by the names of their formats, the surest first, and without those of ``NO``.

    Of two that are equally sure, one that holds what the caller wants comes first, and after
    that the earlier in the catalogue.
    """
    claims = {}
    for name, format in formats.items():
        claim = format.claim(document)
        if claim.confidence is Confidence.CERTAIN:
            return {name: claim}
        if claim.confidence is not Confidence.NO:
            claims[name] = claim
    if not document.content:
        raise document.error(None, "there is nothing but comments")

    def strength(name: str) -> tuple[Confidence, bool]:
        is_wanted = document.wanted is not None and FORMATS[name].holds == document.wanted
        return claims[name].confidence, is_wanted

    return {name: claims[name] for name in sorted(claims, key=strength, reverse=True)}


def _first_able(document: Document, names: list[str]) -> str | None:
    """The first of these formats that reads the document as something that the caller can use."""
    # Nearly anything passes for an edge list, so that is tried last, and must give no warning.
    for name in sorted(names, key=lambda name: name == "edges"):
        format = FORMATS[name]
        is_useful = not document.wanted or format.holds in (None, document.wanted)
        if is_useful and document.attempt(format.parse, flawless=name == "edges") is not None:
            return name
    return None


def _advice(name: str) -> str:
    return f"{FORMATS[name].noun}, use --from {name}"
