"""Lists of pairs, as people and other programs write them."""

import pytest
import xlsxwriter

import ksisp_core as ks
from ksisp_core.io.readers.pair_files import read_pairs, typed_pairs
from ksisp_core.problems import PairList

GRAPH = ks.Graph.from_edges([(name, "1", 1) for name in ("Bern", "Chur", "New York", "u", "v", "2", "3", "=a")])
BOTH = (("Bern", "Chur"), ("u", "v"))


@pytest.mark.parametrize(
    "text",
    [
        "Bern Chur\nu v",
        "Bern, Chur\r\n\r\nu, v\r\n",
        "Bern -> Chur\nu→v",
        "# trips\nBern\tChur\nu\tv",
        "Destination;Origin\nChur;Bern\nv;u",
        "o,d\nBern,Chur\nu,v",
        "home,work\nBern,Chur\nu,v",
        "Morning trips\n\nfrom,to\nBern,Chur\nu,v",
        '[["Bern", "Chur"], {"from": "u", "to": "v"}]',
    ],
)
def test_the_ends_are_found(text):
    assert typed_pairs(text, GRAPH) == PairList(BOTH)


def test_a_first_pair_is_not_taken_for_a_header():
    assert typed_pairs("u,v\nBern,Chur", GRAPH).pairs == BOTH[::-1]
    assert typed_pairs("New York -> Bern", GRAPH).pairs == (("New York", "Bern"),)


def test_other_columns_stay_the_text_they_were():
    found = typed_pairs('id;from;to;volume\n007;Bern;\'=a;1,50\n"x;y";1;2;;more', GRAPH)
    assert found.pairs == (("Bern", "=a"), ("1", "2")) and found.columns == ("id", "volume", "column 5")
    assert found.cells == (("007", "x;y"), ("1,50", ""), ("", "more"))


def test_trips_without_a_volume_or_a_way_to_go_are_counted_out(tmp_path):
    text = (
        "<NUMBER OF ZONES> 3\n<END OF METADATA>\n~ 1 : 2;\nOrigin\t1\n 1 : 4.0; 2 : 0.0; 3 :\t7.50;\nOrigin 02\n1:1e2\n"
    )
    (file := tmp_path / "town_trips.tntp").write_text(text)
    found = read_pairs(file, GRAPH)
    assert found == PairList((("1", "3"), ("2", "1")), ("volume",), (("7.50", "1e2"),))
    assert found.notices == ("town_trips.tntp: Left out 1 pair with a volume of 0 and 1 pair from a zone to itself.",)


def test_the_demands_of_a_node_link_file():
    found = typed_pairs('{"graph": {"demands": {"1": {"2": 195.00, "3": 4}}}, "nodes": []}', GRAPH)
    assert found == PairList((("1", "2"), ("1", "3")), ("demand",), (("195.00", "4"),))


def test_a_workbook_gives_the_sheet_that_is_called_after_pairs(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "town.xlsx") as book:
        for title, row in (("Roads", ["Bern", "Chur", 5]), ("Trips", [1, 2, 0.5])):
            sheet = book.add_worksheet(title)
            sheet.write_row(0, 0, ["from", "to", "n"])
            sheet.write_row(1, 0, row)
    found = read_pairs(tmp_path / "town.xlsx", GRAPH)
    assert found == PairList((("1", "2"),), ("n",), (("0.5",),)) and "'Trips'" in found.notices[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "from,to\n" + "Bern,Chur\n" * 898 + "Bern,Chru\n",
            "t.csv, line 900: There is no vertex 'Chru'. Did you mean 'Chur'",
        ),
        ("Bren,Chur\nu,v", "line 1: There is no vertex 'Bren'"),
        ("from,to\nBern,Chur\nBern,", "line 3: The row has no target"),
        ("Bern", "line 1: The row has no target"),
        ("", "no pair to solve"),
        ("from,to\n", "no pair to solve"),
        (",1,2,3\n1,0,1,2\n2,3,0,1\n3,1,1,0", "This is a matrix"),
        ("<NUMBER OF ZONES> 3\n1 2 5 ;", "line 2: A trips file has"),
        ("Origin 1\n2 : 1; 3 1;", "line 2: '3 1' is no trip"),
        ("Origin 1\n2 : 1;\n9 : 1;", "line 3: There is no vertex '9'"),
        ('{"nodes": []}', 'no "demands"'),
        ('{"demands": [{"source": "1"}]}', "demand 1: Write a demand like"),
        ("<?xml version='1.0'?><graphml/>", "reads no pairs from this kind"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_is_named_with_its_place(tmp_path, text, message):
    (file := tmp_path / "t.csv").write_text(text)
    with pytest.raises(ks.InputError, match=message):
        read_pairs(file, GRAPH)
