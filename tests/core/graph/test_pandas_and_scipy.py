from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.sparse import csgraph

import ksisp_core as ks

TABLE = pd.DataFrame({"source": [1, 2], "target": [2, 3], "weight": [0.1, 2.5]}, index=["x", "y"])
EDGES = ((1, 2, Decimal("0.1")), (2, 3, Decimal("2.5")))


@pytest.mark.parametrize(
    "df",
    [
        TABLE,
        TABLE.astype("float32"),
        TABLE.astype("category"),
        TABLE.convert_dtypes(),
        TABLE.astype({"weight": "Float32"}),
        TABLE.convert_dtypes(dtype_backend="pyarrow"),
        TABLE.assign(source=pd.Series([np.int64(1), 2.0], ["x", "y"], object)),
        TABLE.groupby(["source", "target"]).sum(),
    ],
)
def test_every_type_of_column_gives_the_same_plain_graph(df):
    graph = ks.from_pandas(df)
    assert graph.edges == EDGES and set(map(type, graph.vertices)) == {int}


def test_other_columns_are_attributes_or_are_named():
    df = TABLE.assign(lanes=pd.array([None, 2], "Int64"), toll=[1.5, np.nan], zip=["007", "8"], open=True)
    graph = ks.from_pandas(
        pd.concat([df, df[["toll"]]], axis=1).assign(at=pd.Timestamp(0)), weight=None, directed=False
    )
    assert graph.attributes == {"weight": (Decimal("0.1"), Decimal("2.5")), "lanes": (None, 2)}
    assert graph.notices[0].startswith("Left out 'toll', 'zip', 'open' and 'at'.")
    assert (graph.edges, graph.directed) == (((1, 2, 1), (2, 3, 1)), False)
    bare = ks.from_pandas(TABLE[["source", "target"]])
    assert bare.edges == graph.edges and "every edge weighs 1" in bare.notices[0]
    assert ks.from_pandas(TABLE[:0]).edges == ()


@pytest.mark.parametrize(
    ("df", "words"),
    [
        (TABLE.assign(target=[2, None]), "Row 'y', column 'target': the value is missing"),
        (TABLE.assign(weight=np.nan), "Row 'x', column 'weight': the value is missing, as in 1 other row"),
        (TABLE.assign(weight=["1", "far"]), "Row 'y', column 'weight': the weight 'far' is not a number"),
        (TABLE.assign(weight=pd.Timedelta("5min")), "total_seconds"),
        (TABLE.assign(source=[1, 2.0**53]), "Row 'y'.*lost digits"),
        (TABLE.assign(source=[[1], [2]]), "cannot name a vertex"),
        (TABLE.rename(columns={"weight": "km"}), "no column 'weight'.*km.*weight=None"),
        (TABLE[["source", "target", "weight", "weight"]], "2 columns are called 'weight'"),
        (TABLE.weight, "not a pandas.Series"),
    ],
)
def test_a_bad_table_is_named(df, words):
    with pytest.raises(ks.InputError, match=words):
        ks.from_pandas(df)


def test_a_number_beside_its_text_is_doubted():
    with pytest.warns(UserWarning, match="2 and '2' are different vertices"):
        ks.from_pandas(TABLE.astype({"target": str}))


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr", "dense"])
@pytest.mark.parametrize("directed", [True, False])
def test_a_matrix_gives_scipys_distances(form, directed):
    cells = np.random.default_rng(1).integers(-12, 9, (8, 8)).clip(0)
    cells = cells if directed else np.triu(cells) + np.triu(cells, 1).T
    matrix = cells if form == "dense" else sparse.coo_array(cells).asformat(form)
    graph = ks.from_scipy(matrix.tobsr((2, 2)) if form == "bsr" else matrix, directed)
    assert graph.vertices == tuple(range(8))
    assert len(graph.edges) == np.count_nonzero(cells if directed else np.triu(cells))
    assert (ks.distances(graph) == csgraph.shortest_path(cells, directed=directed)).all()


def test_what_is_an_edge_in_a_matrix():
    assert ks.from_scipy([[0, np.inf, 2], [np.nan, 0, None], [0, 0, 0]]).edges == ((0, 2, 2),)
    assert ks.from_scipy(np.ma.masked_equal([[-1, 0], [-1, -1]], -1)).edges == ((0, 1, 0),)
    assert ks.from_scipy(np.array([[0, 0], [0.1, 0]], np.float32), directed=False).edges == ((1, 0, Decimal("0.1")),)
    stored = sparse.coo_array(([0, 3, 4], ([1, 0, 0], [0, 1, 1])), shape=(3, 3))
    with pytest.warns(UserWarning, match="row 0, column 1.*sum_duplicates"):
        assert ks.from_scipy(stored).edges == ((0, 1, 3), (0, 1, 4), (1, 0, 0))
    assert stored.nnz == 3


@pytest.mark.parametrize(
    ("matrix", "words"),
    [
        ([[0, 1], [2, 0]], "Row 0, column 1 holds 1, but row 1, column 0 holds 2"),
        (np.ones((4, 3)), r"shape \(4, 3\)"),
        ([[0, 1], [1]], "differ in length"),
        ([[0, 1j], [0, 0]], "real numbers"),
        (sparse.csr_array([[0, np.nan], [0, 0]]), "Row 0, column 1: the weight nan"),
        (TABLE, "from_pandas"),
        ("roads.mtx", "not a str"),
    ],
)
def test_a_bad_matrix_is_named(matrix, words):
    with pytest.raises(ks.InputError, match=words):
        ks.from_scipy(matrix, directed=False)


def test_from_edges_points_the_way_for_a_table_or_a_matrix():
    for given, words in [(TABLE, "from_pandas"), (np.eye(4), "from_scipy"), (sparse.eye_array(3), "from_scipy")]:
        with pytest.raises(ks.InputError, match=words):
            ks.Graph.from_edges(given)
    with pytest.warns(UserWarning, match="from_scipy"):
        assert len(ks.Graph.from_edges([[0, 1, 2], [1, 0, 3], [2, 3, 0]]).edges) == 3
