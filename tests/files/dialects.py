"""Writers for the tests: tables as spreadsheets save them, and networkx's own for the rest."""

import csv
import gzip
import io
import json

import networkx as nx

from mspec.examples import from_text

LABELS = ["007", "7", "0E8", "NA", "C#", "São Paulo", "Smith, J.", "a;b", "x<y&z", "1,5", "O'Neil"]
LABELS += ["nan", "None", "$5", "s", "t", "u", "v", "source", "target", "-3"]


def weights(G):
    return {frozenset((u, v)): w for u, v, w in G.edges(data="weight")}


def edges(text):
    return weights(from_text(text))


def saved(rng, header, rows, numeric):
    """Save a table in a random dialect. `numeric` says which columns take the decimal mark."""
    separator = rng.choice(",;\t |")
    mark = rng.choice(".,") if separator != "," else "."
    table = [
        [str(x).replace(".", mark) if k in numeric else x for k, x in enumerate(row)]
        for row in rows
    ]
    if header:
        case = rng.choice([str.lower, str.upper, str.title])
        table = [[*map(case, header), "remark"], *([*row, "as is"] for row in table)]
        order = rng.sample(range(len(table[0])), len(table[0]))
        table = [[row[k] for k in order] for row in table]
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    lines = rng.choice(
        [[], ["# made on Monday, by us"], ["Survey of 2024", ""]][: 2 + bool(header)]
    )
    for row in table:
        text = io.StringIO()
        csv.writer(text, delimiter=separator, quoting=quoting, lineterminator="").writerow(row)
        lines += [text.getvalue(), *[""] * (rng.random() < 0.1)]
    end = rng.choice(["\n", "\r\n", "\r"])
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
    content = (end.join(lines) + rng.choice(["", end])).encode(encoding)
    return gzip.compress(content) if rng.random() < 0.1 else content


def by_networkx(write):
    def content(G):
        buffer = io.BytesIO()
        write(G, buffer)
        return buffer.getvalue()

    return content


def node_link(key):
    def content(G):
        nodes = [{"id": v} for v in G]
        links = [{"source": u, "target": v, **data} for u, v, data in G.edges(data=True)]
        return json.dumps({"directed": G.is_directed(), "nodes": nodes, key: links}).encode()

    return content


def graphology(G):
    keys = {v: str(i) for i, v in enumerate(G)}
    nodes = [{"key": keys[v], "attributes": {"label": v}} for v in G]
    links = [
        {"key": str(i), "source": keys[u], "target": keys[v], "attributes": data}
        for i, (u, v, data) in enumerate(G.edges(data=True))
    ]
    options = {"type": "directed" if G.is_directed() else "undirected"}
    return json.dumps({"options": options, "nodes": nodes, "edges": links}).encode()


WRITERS = {
    "graphml": by_networkx(nx.write_graphml),
    "gml": by_networkx(nx.write_gml),
    "gexf": by_networkx(nx.write_gexf),
    "pajek": by_networkx(nx.write_pajek),
    "links": node_link("links"),
    "edges": node_link("edges"),
    "cytoscape": lambda G: json.dumps(nx.cytoscape_data(G)).encode(),
    "graphology": graphology,
}
