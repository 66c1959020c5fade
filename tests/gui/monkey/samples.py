"""What the monkey types and opens."""

WORDS = ["0", "3", "-2", "0.5", "inf", "1e30", "a", "b", "a,b", "c e a", "<b>x", "=1+1", "{0}", "R&D 50%", " "]
WORDS += ["zones", "a,b;b,c", '"a', ";"]
CAPTIONS = ["S", "3W", "$v_1$", r"$\frac{a}{b}$ and $x^{2$", r"$\input{x}$", "$$", "<b>5% & #1", "a long one " * 9, ""]
FILES = {
    "good.csv": "from,to,weight\na,b,1\nb,c,2\na,c,3\nc,a,1\n",
    "unclear.csv": "p,q,r,s\n1,2,3,4\n2,3,4,5\n",
    "zones.tntp": "<FIRST THRU NODE> 3\n<END OF METADATA>\n~ init_node term_node length ;\n1 3 1 ;\n3 2 1 ;\n2 3 1 ;\n",
    "cut.graphml": "<graphml><graph><node id=",
    "empty.csv": "",
    "trips.csv": "from,to,Weight\na,b,<b>5\nb,a,\na,a,1\na,b,2\n",
    "names.txt": "a\nb\n",
    "newer.ksisp": '{"format": 99}',
    "columns.csv": "from,to,length,time\na,b,1,4\nb,c,2,0.5\na,c,3,1\n",
    "places.csv": "name,x,y\na,0,0\nb,1,0\nc,1,1\n",
    "gap.txt": "a b 1\nb c\n",
}
GRAPHS = [
    ([], []),
    ([], ["only"]),
    ([("a", "a", 1)], []),
    ([("a", "b", -1), ("b", "a", -1)], []),
    ([("a", "b", 0), ("a", "b", 0), ("b", "a", float("inf")), ("b", "<i>{c}", 0.5)], ["far"]),
    ([(str(u), str(v), 1 + u * v % 3) for u in range(6) for v in range(6) if u != v], []),
]
