"""Reading a Moodle quiz back, and marking an answer by Moodle's rules."""

import re
from xml.etree import ElementTree


def questions_of(xml):
    return ElementTree.fromstring(xml).findall("question[@type='cloze']")


def gaps_of(question):
    """Each as its type and its alternatives."""
    found = re.findall(r"\{1:([A-Z]+):([^{}]+)\}", question.findtext("questiontext/text"))
    return [(kind, alternatives.split("~")) for kind, alternatives in found]


def is_accepted(gap, typed):
    """The first alternative that matches decides. Letter case does not count, and * is any text."""
    for alternative in gap[1]:
        pattern = re.sub(r"^(=|%0%)", "", alternative)
        if re.fullmatch(".*".join(map(re.escape, pattern.split("*"))), typed.strip(), re.IGNORECASE):
            return alternative.startswith("=")
    return False
