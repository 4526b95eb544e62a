"""A guess needs evidence: which numbers are weights, which row is data, which bytes are which."""

import csv
import random

import pandas as pd
import pytest

import mspec
from tests.files.dialects import edges, weights

ONES = edges("s-a 1, a-t 1")


def with_column(name, first, second):
    return f"from,to,{name}\ns,a,{first}\na,t,{second}"


@pytest.mark.parametrize(
    "column",
    [
        ("year", 1066, 1492),
        ("since", 2019, 2021),
        ("day", 20190314, 20200101),
        ("time", 1082040961, 1082155839),
        ("when", 1700000000000, 1700000000500),
        ("time", 881250949, 891717742),
        ("start_year", 1666, 1702),
        ("linkid", 7, 9),
        ("timestamp", 0, 2797),
        ("SUID", 126, 127),
        ("link_id", 7, 9),
        ("Edge Id", 7, 9),
        ("routeID", 7, 9),
        ("OBJECTID", 7, 9),
        ("flight no.", 7, 9),
        ("type", 1, 2),
    ],
    ids=lambda column: column[0],
)
def test_identifiers_and_times_are_not_weights(graph, column):
    text, (name, first, second) = with_column(*column), column
    assert weights(graph(text)) == ONES and "--weight" in graph.notes and name in graph.notes
    assert weights(graph(text, weight=name)) == edges(f"s-a {first}, a-t {second}")
    with pytest.raises(mspec.InvalidInput, match=f"no 'weight'.*they have '{name}'"):
        graph(text, weight="weight")
    beside = with_column(f"{name},calls", f"{first},3", f"{second},4")
    assert weights(graph(beside)) == edges("s-a 3, a-t 4") and "took 'calls'" in graph.notes


@pytest.mark.parametrize(
    "column",
    [
        ("time", 12, 45),
        ("paid", 7, 9),
        ("bid", 7, 9),
        ("number", 7, 9),
        ("capacity", 2019, 2021),
        ("calls", 1900, 2000),
        ("trips_per_year", 7, 9),
        ("bytes", 10**9 + 1, 10**9 + 2),
    ],
    ids=lambda column: column[0],
)
def test_quantities_are(graph, column):
    assert weights(graph(with_column(*column))) == edges(f"s-a {column[1]}, a-t {column[2]}")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("s a 1082040961\na t 1082155839", "weight"),
        ("s a 1987\na t 2003", "weight"),
        (with_column("calls", 1987, 2003), "calls"),
        (with_column("time", 1987, 2003), "time"),
    ],
)
def test_numbers_that_could_be_times_are_refused(graph, text, name):
    with pytest.raises(mspec.InvalidInput, match=f"--weight {name} to use them, or --unweighted"):
        graph(text)
    assert graph(text, weight=name)["s"]["a"]["weight"] > 1900
    assert weights(graph(text, weight=None)) == ONES


def test_dates_are_not_weights(graph):
    assert weights(graph("s a 2019-03-14\na t 2020-01-01")) == ONES
    assert weights(graph(with_column("seen", "2019-03-14", "2020-01-01 12:00"))) == ONES
    assert weights(graph(with_column("met,length", "1987,3", "2003,4"))) == edges("s-a 3, a-t 4")


def test_two_candidates_are_never_settled_silently(graph):
    graph(with_column("weight,length", "3,5", "4,6"))
    assert "took 'weight' as the weight, not 'length'" in graph.notes
    ones = with_column("Weight,calls", "1,5", "1,6")
    with pytest.raises(mspec.InvalidInput, match="all ones.*any of 'Weight', 'calls'"):
        graph(ones)
    assert weights(graph(ones, weight="Weight")) == ONES
    assert weights(graph(with_column("Weight,Id,size", "1,5,1", "1,6,1"))) == ONES
    graph(with_column("weight_m,weight", "3,5", "4,6"))
    assert "took 'weight' as the weight, not 'weight_m'" in graph.notes
    both = with_column("weight,Weight", "3,5", "4,6")
    with pytest.raises(mspec.InvalidInput, match="any of 'weight', 'Weight'"):
        graph(both)
    assert weights(graph(both, weight="Weight")) == edges("s-a 5, a-t 6") and graph.notes == ""


@pytest.mark.parametrize(
    ("first", "rest"),
    [
        ("5 4", "1 2\n2 3\n3 4\n1 5"),
        ("5 3", "1 2\n2 3\n2 4"),
        ("3 4", "1 2\n2 3\n2 4"),
        ("3 2", "1 2\n2 1\n1 3\n3 1"),
        ("0,1", "0,2\n2,1"),
        ("0,1,2", "0,1,1\n1,2,5"),
        ("source,target", "source,a\na,target"),
    ],
)
def test_a_first_row_that_may_not_be_data_is_refused(graph, first, rest):
    text = f"# made today\n{first}\n{rest}"
    with pytest.raises(mspec.InvalidInput, match="line 2: .*--skip-rows 2.*--skip-rows 1"):
        graph(text)
    assert weights(graph(text, skip_rows=2)) == weights(graph(rest, skip_rows=0))
    assert weights(graph(text, skip_rows=1)) == weights(graph(f"{rest}\n{first}", skip_rows=0))
    assert "--skip-rows" not in graph.notes


@pytest.mark.parametrize(
    "text",
    [
        "4 6\n1 2\n2 3\n2 4",
        "4 4 3\n1 2 5\n2 3 5\n2 4 5",
        "3 2\ns a\na t",
        "Person,Friend\nAnn,Bo\nBo,Cy",
        "0,1\n1,2\n2,3",
        "0,1\n0,1\n1,2",
        "0,1,2\nAnn,Bo,1\nBo,Cy,2",
    ],
)
def test_a_first_row_that_changes_no_cut_gets_a_note(graph, text):
    without = graph(text, skip_rows=1)
    assert weights(graph(text).subgraph(without)) == weights(without)
    assert "line 1 was read as an edge" in graph.notes


@pytest.mark.parametrize("text", ["0 1\n0 2\n1 2", "1,2\n2,3\n3,1", "4 3\n1 2\n2 9\n2 4"])
def test_an_ordinary_first_row(graph, text):
    assert graph(text).number_of_edges() == text.count("\n") + 1
    assert "line 1" not in graph.notes


def test_rows_that_start_like_comments(graph):
    for text in "#a,b,3\nc,#a,4\nb,c,5", "#a,b,3\n#a,c,5", '"#a",b,3\n"#a",c,5\nb,c,1':
        assert graph(text).degree["#a"] == 2 and "comment" not in graph.notes
    assert graph("u,v,kind\n#a,b,x\nc,#a,y").degree["#a"] == 2
    for text in "s,a,1\n#a,b,3\n#a,c,5", "id,u,v,weight\n#3,s,a,1\n4,a,t,2":
        with pytest.raises(mspec.InvalidInput, match="line 2: .*double quotes.*space after the #"):
            graph(text)
    with pytest.raises(mspec.InvalidInput, match="line 2: .*numbers of vertices"):
        graph("#my graph\n5 4\n1 2\n2 3\n3 4\n1 5")


@pytest.mark.parametrize(
    "pair",
    ["Paris paris", "NY ny", "a A", "b <i>b</i>", "7 7.0", "Rome Rome.", "Jos\u00e9 Jose\u0301"],
)
def test_labels_that_look_alike_are_refused(graph, pair):
    text = "from to\ns {}\n{} t".format(*pair.split())
    with pytest.raises(mspec.InvalidInput, match="look alike.*--exact-labels"):
        graph(text)
    assert len(graph(text, exact_labels=True)) == 4 and graph.notes == ""


def test_one_label_in_two_encodings_is_refused(graph):
    with pytest.raises(mspec.InvalidInput, match="look alike"):
        graph("s,é,1\n".encode() + "é,t,1".encode("cp1252"))


@pytest.mark.parametrize("rows", ["S s\ns t\nt T", "s a\na t\ns A\nA t", "s 007\n7 t"])
def test_labels_that_are_plainly_different(graph, rows):
    assert len(graph(f"from to\n{rows}")) == 4 and graph.notes == ""


def test_skipped_rows_keep_the_numbers_of_the_others(graph):
    with pytest.raises(mspec.InvalidInput, match="line 1: the row is too short.*--skip-rows 1"):
        graph("3 2\n1 2 5\n2 3 5")
    with pytest.raises(mspec.InvalidInput, match="line 3: the weight '-5'"):
        graph("3 2\n1 2 5\n2 3 -5", skip_rows=1)
    with pytest.raises(mspec.InvalidInput, match="nothing is left"):
        graph("1 2\n", skip_rows=7)


@pytest.mark.parametrize("separator", ",;\t ")
@pytest.mark.parametrize("index", [False, True])
def test_what_pandas_writes(graph, field, separator, index):
    frame = pd.DataFrame([("s", "a", 0.5, 2019), ("a", "t", 3.0, 2020)])
    frame.columns = ["from", "to", "calls", "year"]
    text = frame.to_csv(sep=separator, index=index, quoting=csv.QUOTE_NONNUMERIC)
    assert weights(graph(text)) == edges("s-a 1/2, a-t 3")
    text = pd.DataFrame([(5.5, 1), (6.5, 2)]).to_csv(sep=separator, index=index)
    assert field(text, skip_rows=1, radius=1).centers == ((5.5, 1), (6.5, 2))
    if not index:
        assert len(field(text, skip_rows=0)) == 3
        with pytest.raises(mspec.InvalidInput, match="--skip-rows 1"):
            field(text)


def test_a_long_cell(graph):
    limit, road = csv.field_size_limit(), "LINESTRING (" + "1.5 2.5, " * 20_000 + "0 0)"
    text = with_column("weight,geometry", f'3,"{road}"', "4,")
    assert weights(graph(text)) == edges("s-a 3, a-t 4")
    assert len(road) > limit == csv.field_size_limit()


def test_two_modes_are_refused_only_if_they_would_merge(graph):
    ratings, attendance = "userId,movieId,rating\n1,2,5\n2,3,4", ",E1,E2\nAnn,1,0\nBo,1,1"
    for text in "% bip posweighted\n1 1 5\n1 2 5", ratings, attendance:
        with pytest.raises(mspec.InvalidInput, match="two-mode"):
            graph(text)
    assert len(graph("% bip unweighted\na1 b1\na1 b2")) == 3


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_short_files_of_odd_letters_are_decoded_rightly(graph, encoding):
    """These are the ones on which statistics go wrong."""
    labels = ["São", "€", "Ærø", "½", "N°5", "ÀÉÎ", "×÷¤§", "“q”", "É", "s", "t"]
    labels += ["東京", "Łódź", "😀"] * (encoding != "cp1252")
    for seed in range(60):
        u, v = random.Random(seed).sample(labels, 2)
        assert list(graph(f"\n{u},{v},{seed}".encode(encoding))) == [u, v]


def test_a_given_encoding(graph, tmp_path):
    text = "from,to\nšťáva,Москва"
    with pytest.raises(mspec.InvalidInput, match="--encoding"):
        graph(text[:14].encode("cp1250"))
    (tmp_path / "costs.csv").write_bytes("Москва,3".encode("cp1251"))
    G = graph(
        "Тверь,Москва".encode("cp1251"), encoding="windows-1251", costs=tmp_path / "costs.csv"
    )
    assert dict(G.nodes(data="cost")) == {"Тверь": 1, "Москва": 3}
    assert list(graph(text.encode("utf-16-be"), encoding="utf-16-be")) == ["šťáva", "Москва"]
    for encoding, cause in ("ascii", "line 2: this is not valid ascii"), ("zip", "unknown"):
        with pytest.raises(mspec.InvalidInput, match=cause):
            graph(text, encoding=encoding)
