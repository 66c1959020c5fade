import ksisp_core as ks
from scripts import api_reference


def test_the_reference_is_current_and_whole():
    page = api_reference.PAGE.read_text("utf-8")
    assert page == api_reference.reference(), "Run: python scripts/api_reference.py"
    headings = [*(name for name in ks.__all__ if name != "__version__"), "Graph.without", "MethodInfo"]
    assert [name for name in headings if f"### {name}\n" not in page] == []
