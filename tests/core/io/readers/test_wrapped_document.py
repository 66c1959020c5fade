"""A document keeps its view whatever stands round it, or the loss is named."""

import json

import pytest

import ksisp_core as ks
from ksisp_core.io.readers import load, preview_text
from ksisp_core.io.writers import document_text

VIEW = {"problem": "paths", "k": 3, "styling": {"notes": [{"text": "one\n# two", "x": 0, "y": 1}]}}
TEXT = document_text(ks.Graph.from_edges([("a", "b", 2)]), VIEW)


@pytest.mark.parametrize("name", ["g.json", "g.ksisp", "g.txt"])
@pytest.mark.parametrize("wrapping", ["// mine\n{}", "# mine\r\n\r\n{}", "```json\n{}```\n", "{}// the end"])
def test_comments_and_fences_are_left_out(tmp_path, name, wrapping):
    (tmp_path / name).write_bytes(wrapping.format(TEXT).encode())
    loaded = load(tmp_path / name)
    assert loaded.view == VIEW and list(loaded.graph.edges) == [("a", "b", 2)]
    assert ["outside the document" in notice for notice in loaded.graph.notices] == [True]


def test_other_lines_are_a_doubt():
    seen = preview_text(f"b c 4\n```\n{TEXT}```")
    assert seen.loaded.view == VIEW and "Left out lines 1, 2 and" in seen.doubts[0] and seen.excerpt[1] == "b c 4"


def test_a_fault_keeps_its_line():
    assert "line 4" in str(preview_text("# mine\n" + TEXT.replace('"format": 1', '"format" 1')).error)


def test_as_a_programs_dictionary_its_loss_is_named():
    seen = preview_text(f"graph = {json.loads(TEXT)}")
    assert len(seen.loaded.graph.edges) == 1 and "view, styling and zones were left out" in seen.doubts[0]
