"""Subscripts and superscripts for printed reports, whose font has no ₂.

It works on the parsed document and only wraps digits, so no text can become markup.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement

_WRITTEN = re.compile(
    r"""
    (?<![A-Za-z0-9_\#@\\-])(?:
        (?P<sub>
            (?:[kM]?[tg])?(?:CO2(?:eq?)?|CH4|N2O)
            | H2[OS] | SO2 | NH3 | C2H6 | C3H8 | (?:Ca|Mg|Ba|Sr|Fe|NaH|Na2|Li2|K2)CO3
            | [A-Za-z]{1,8}[₀-₉][A-Za-z₀-₉]{0,12}
            # Alone, these could be a well or a berth, so only in a composition.
            | [NOH]2(?=[ ](?:$|摩尔|[\d.]+[ ](?:%|ppm)))
        )
        | (?P<sup>[NS]?m3|[hkc]?m2)
    )(?![A-Za-z0-9_@]|[-.][A-Za-z0-9])
    # Nor in what runs on to a file's extension.
    (?![^，。；：、\n]{0,120}\.(?i:csv|tsv|txt|xlsx?|docx?|pdf|jpe?g|png|zip|json|ya?ml)(?![A-Za-z]))
    """,
    re.VERBOSE,
)
_DIGIT = re.compile(r"(\d)")
_TYPED_LOW = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_SKIPPED_TAGS = {"head", "svg", "code", "sub", "sup"}
_SKIPPED_CLASSES = {"hash", "verbatim", "formula"}


def set_formulae(element: Element) -> None:
    """Turns CO2 into CO<sub>2</sub> and m3 into m<sup>3</sup>, in place."""
    if not isinstance(element.tag, str):  # a comment
        return
    namespace, brace, name = element.tag.rpartition("}")
    if name in _SKIPPED_TAGS or _SKIPPED_CLASSES.intersection(element.get("class", "").split()):
        return
    element.text, children = _split(element.text, namespace + brace)
    for child in element:
        set_formulae(child)
        child.tail, following = _split(child.tail, namespace + brace)
        children += [child, *following]
    element[:] = children


def _split(text: str | None, namespace: str) -> tuple[str | None, list[Element]]:
    """The text before the first formula, and each formula with the text after it as its tail."""
    if not text or not (found := list(_WRITTEN.finditer(text))):
        return text, []
    return text[: found[0].start()], list(_spans(text, found, namespace))


def _spans(text: str, found: list[re.Match[str]], namespace: str) -> Iterator[Element]:
    ends = [*(match.start() for match in found[1:]), len(text)]
    for match, end in zip(found, ends, strict=True):
        span = Element(f"{namespace}span", {"class": "formula"})
        span.text, *rest = _DIGIT.split(match[0].translate(_TYPED_LOW))
        for digit, letters in zip(rest[::2], rest[1::2], strict=True):
            script = SubElement(span, f"{namespace}{match.lastgroup}")
            script.text, script.tail = digit, letters
        span.tail = text[match.end() : end]
        yield span
