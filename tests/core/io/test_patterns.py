import re
from pathlib import Path

from ksisp_core import io
from ksisp_core.io.patterns import pattern


def test_a_round_that_fails_half_way_takes_nothing():
    assert pattern(r"(?:ab?c|x)*+a").fullmatch("acxa")
    assert pattern(r"(?:\w+=)++\w+").fullmatch("a=b=c")
    assert pattern(r"(?:.*?x)?+ab").fullmatch("ab")


def test_every_reader_with_such_a_group_uses_it():
    sources = [file.read_text("utf-8") for file in Path(io.__file__).parent.rglob("*.py")]
    with_groups = [source for source in sources if re.search(r"\)[*+?]\+", source)]
    assert with_groups and all("pattern(" in source for source in with_groups)
