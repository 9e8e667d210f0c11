"""Calling the parsers of other libraries, so that their failures become errors with a line."""

import re
import warnings
from collections.abc import Callable
from typing import TypeVar
from xml.etree import ElementTree

from hardties.readers.text.document import Document

T = TypeVar("T")

#: How the first line of a GraphML or GEXF file begins.
XML_OPENING = re.compile(r"<(?:\?xml|graphml|gexf|!--|!DOCTYPE)")

_XML_DECLARATION = re.compile(r"<\?xml[^<>\n]*>")
# The line number in a parser's message. networkx ends it with "at (3, 7)", ElementTree with
# ": line 3, column 7", and SciPy and our DOT reader begin it with "Line 3: ".
_POSITION = re.compile(r"(?: at \(|: line )([0-9]+), (?:column )?[0-9]+\)?$|^Line ([0-9]+): ")
_LONGEST_CAUSE = 200


def run_parser(document: Document, format_name: str, parse: Callable[[], T]) -> T:
    """What ``parse`` returns. Its warnings are dropped, and any error becomes an InputError."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return parse()
    except Exception as error:
        # On damaged input these parsers raise errors of many kinds besides their own.
        message = str(error).partition("\n")[0]
        line = None
        if position := _POSITION.search(message):
            # For a file that is cut off, a parser may point past the last line.
            line = min(int(position[1] or position[2]), document.lines[-1].number)
        cause = _POSITION.sub("", message)[:_LONGEST_CAUSE]
        raise document.error(line, f"bad {format_name}: {cause}") from None


def xml_text(document: Document) -> str:
    """The document as an XML parser accepts it, with every line in its place."""
    text = document.text_below_title(XML_OPENING.match)
    # A declaration is allowed only at the very start, and the text is decoded already.
    text = _XML_DECLARATION.sub("", text, count=1)
    # Entities that refer to each other let a small file expand until it fills the memory.
    if "<!ENTITY" in text:
        line = document.line_at(document.text.find("<!ENTITY"))
        raise document.error(line, "XML entities are not read")
    return text


def graph_element(document: Document, format_name: str, xml: str) -> ElementTree.Element:
    """The only ``graph`` element in the document's ``xml_text``, whatever its namespace."""
    root = run_parser(document, format_name, lambda: ElementTree.fromstring(xml))
    graphs = root.findall(".//{*}graph")
    if len(graphs) != 1:
        raise document.error(None, f"expected one graph in the {format_name}, found {len(graphs)}")
    return graphs[0]
