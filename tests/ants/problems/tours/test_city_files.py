import numpy as np
import pandas as pd
import pytest

import ants
from ants.problems.tours import files

POINTS = [[1250.5, 30.25], [-4.5, 2200.75], [17.125, 8], [3000, 12.5]]
NAMES = ("São Paulo", "New York", "Zürich", "Oslo")
MATRIX = np.array([[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]])


def table(row, header="", mark="."):
    """Write the points with a pattern for each row."""
    numbers = [[f"{x:g}".replace(".", mark) for x in point] for point in POINTS]
    lines = [row.format(x=x, y=y, n=n + 1, name=NAMES[n]) for n, (x, y) in enumerate(numbers)]
    return "\n".join(filter(None, [header, *lines]))


def tsplib(rule, body, count=3, more=""):
    return f"NAME : own\nTYPE: TSP\nDIMENSION : {count}\nEDGE_WEIGHT_TYPE:{rule}\n{more}{body}"


def with_places(rule, *places):
    rows = "".join(f" {number} {place}\n" for number, place in enumerate(places, 1))
    return tsplib(rule, f"NODE_COORD_SECTION\n{rows} EOF\n", len(places))


@pytest.mark.parametrize(
    "text",
    [
        table("{x},{y}"),
        table("{x}, {y}", "x, y"),
        table("({x}, {y})"),
        table("{x} {y}", "4"),
        table(" [ {x} {y}]"),
        table("{x},{y}", "x1,x2"),
        table("{n}\t{x}, {y}"),
        table("{x},{y},", "a,b") + "\n1065.8,562.9,Average",
        table("{x} {y}", "# x y"),
        table("  {n}   {x}   {y}"),
        table("{n},{x},{y}", ",0,1"),
        table('"{n}",{x},{y}', '"x","y"'),
        table("{y}\t{x}", "Y coordinate\tX coordinate"),
        table("{x};{y}", mark=","),
        table("{x} {y}", mark=","),
        table('"{x}","{y}"', mark=","),
        table("{n};{x};{y};;", "My cities\n\nNr;X;Y", ","),
        table("| {x} | {y} |", "| x | y |\n|---|---|"),
        table("{x},{y},checked,7", "x,y,state,size") + "\n4263.125,2251.5,Total,28",
        table("{x};{y}", mark=",").replace("1250", "1.250").replace("2200", "2.200"),
        table("{x},{y}").replace("\n", "\r\n") + "\r\n\r\n",
    ],
)
def test_a_table_is_read_as_people_save_it(text):
    cities = files.read_text(text)
    assert (cities.points.tolist(), cities.names, cities.rule) == (POINTS, (), "plane")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(
    "row", ["{name},{x},{y}", "{n} {name} {x} {y}", "{x}\t{y}\t{name}", "{name} {x}, {y}"]
)
def test_names_are_kept_in_any_usual_encoding(tmp_path, encoding, row):
    (tmp_path / "own.txt").write_bytes(table(row).encode(encoding))
    problem = ants.tsp(tmp_path / "own.txt")
    assert (problem.cities.points.tolist(), problem.cities.names) == (POINTS, NAMES)


@pytest.mark.parametrize(
    "text",
    [
        "lat,lon\n0,0\n90,0\n0,-90",
        "Longitude (E/W);Latitude (N/S)\n0;0\n0;90,0\n-90,0;0",
        "Lat (deg),Lng (deg)\n0°N,0°E\n90°N,0°E\n0°N,90°W",
    ],
)
def test_latitude_and_longitude_give_kilometres(text):
    cities = files.read_text(text)
    assert cities.points.tolist() == [[0, 0], [0, 90], [-90, 0]]
    # Each of these points is a quarter of the way around the Earth from the others.
    assert cities.distances()[np.triu_indices(3, 1)] == pytest.approx(10_007.56, abs=0.01)


@pytest.mark.parametrize(
    ("rule", "places", "expected"),
    [
        ("EUC_2D", ("0 0", "2.5 0", "0 1.24e1"), [3, 12]),
        ("CEIL_2D", ("0 0", "2.1 0", "0 12"), [3, 12]),
        ("ATT", ("0 0", "10 0", "10 30"), [4, 10]),
        # One degree of the equator is 111.3 km, and 0.30 is half a degree.
        ("GEO", ("0 0", "0 1.00", "-0.30 0"), [112, 56]),
    ],
)
def test_each_rule_of_tsplib_rounds_in_its_own_way(rule, places, expected):
    cities = files.read_text(with_places(rule, *places))
    assert cities.distances()[0, 1:].tolist() == expected
    ending, text = files.written(cities)
    again = files.read_text(text)
    assert (ending, again.rule) == ("tsp", cities.rule)
    assert again.points == pytest.approx(cities.points)
    assert (again.distances() == cities.distances()).all()


@pytest.mark.parametrize(
    ("layout", "numbers"),
    [
        ("FULL_MATRIX", "0 1 2 3 1 0\n4 5 2 4 0 6 3 5 6 0"),
        ("UPPER_ROW", "1 2 3\n4 5\n6"),
        ("LOWER_COL", "1 2 3 4 5 6"),
        ("LOWER_ROW", "1 2 4 3 5 6"),
        ("UPPER_COL", "1 2 4 3 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
    ],
)
def test_every_layout_of_a_matrix_is_read(layout, numbers):
    more = f"EDGE_WEIGHT_FORMAT: {layout}\n"
    text = tsplib("EXPLICIT", f"EDGE_WEIGHT_SECTION\n{numbers}\n", 4, more)
    assert (files.read_text(text).distances() == MATRIX).all()
    drawn = files.read_text(f"{text}DISPLAY_DATA_SECTION\n1 0 0\n2 90 0\n3 0 90\n4 90 90")
    assert drawn.points.shape == (4, 2)
    assert (drawn.distances() == MATRIX).all()


@pytest.mark.parametrize("labels", ["0123", "1234", ["Long Beach", "b", "c", "d"]])
def test_a_table_may_be_a_matrix(labels):
    text = pd.DataFrame(MATRIX, list(labels), list(labels)).to_csv()
    assert (files.read_text(text).distances() == MATRIX).all()


def test_three_numbered_cities_are_not_a_matrix():
    assert files.read_text("0,0,0\n1,0,3\n2,4,0").points.tolist() == [[0, 0], [0, 3], [4, 0]]


@pytest.mark.parametrize("header", ["", "name x y\n"])
def test_names_may_all_have_two_words(header):
    cities = files.read_text(f"{header}New York 1 2\nLos Angeles 3 5\nSan Diego 9 4")
    assert cities.names == ("New York", "Los Angeles", "San Diego")


@pytest.mark.parametrize(
    ("encoding", "header"),
    [("cp1251", "Широта,Долгота"), ("gbk", "纬度,经度"), ("ascii", "lat,lon,long name")],
)
def test_other_headings_for_the_globe(encoding, header):
    cities = files.read_text(files.decoded(f"{header}\n1,2\n3,4\n5,7".encode(encoding)))
    assert (cities.rule, cities.points[0].tolist()) == ("globe", [2, 1])


def test_a_pandas_table_is_read_by_its_headings():
    frame = pd.DataFrame({"city": list("ABC"), "latitude": [0, 90, 0], "longitude": [0, 0, 90.0]})
    assert ants.tsp(frame)([0, 1, 2]) == pytest.approx(3 * 10_007.56)
    assert ants.tsp(pd.DataFrame(POINTS)).cities.points.tolist() == POINTS


def test_an_exported_table_gives_the_same_cities_and_runs_no_formula():
    cities = files.read_text('name,lat,lon\n=1+1,1.25,2\n"B, c",-3,4.125\n,5,6')
    _, text = files.written(cities)
    again = files.read_text(text)
    assert "'=1+1" in text
    assert (again.names, again.rule) == (("=1+1", "B, c", ""), "globe")
    assert (again.points == cities.points).all()


SOUND = with_places("EUC_2D", "0 0", "1 0", "0 1")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no city"),
        ("x,y\n1,2\n3,four\n5,6", "Line 3: “four” is not a number"),
        ("1,2\n3,\n5,6\n7,8", "Line 2: a number is missing"),
        ("#DIV/0!,2\n3,4\n5,6\n7,8", "Line 1: “#div/0!” is not"),
        ("x,y\n1,2\n(3.5),4\n5,6", r"Line 3: “\(3.5\)” is not"),
        ("1,2\n3,4\n5,6,7\n8,9", "Line 3 has 3 cells"),
        ("5,2,3\n9,5,6\n1,8,9\n2,7,7", "not clear which two"),
        ("lat,lon\n1,2\n95,4\n5,6", "Line 3: the latitude 95"),
        ("0,1\n1.5,2.0\n3.5,4.0\n5.5,6.0", "Line 1 may be a header or a city"),
        ("NA,NA\n1,2\n3,4\n5,6", "Line 1: “na” is not"),
        ("name,a,b\nA,,\nB,1,2\nC,3,4\nD,5,6", "Line 2: a number is missing"),
        ("1 10,20\n2 30,40\n3 50,10", "not clear whether the commas"),
        ("lat,NS,lon\n1,N,2\n3,S,4\n5,N,6", "south or west apart"),
        ("Latitude,Longitude (°W)\n1,2\n3,4\n5,6", "south or west apart"),
        ("10,2,3\n20,5,6\n45,8,9\n70,7,7", "not clear which two"),
        ("A,1,\nB,1,2\nC,3,4\nD,5,6", "Line 1: a number is missing"),
        ("1O,2O\n1,2\n3,4\n5,6", "Line 1: “1o” is not"),
        ("1,2\n3,4", "at least 3"),
        ("1,2\n" * 2001, "2,001 cities"),
        (SOUND.replace("TYPE: TSP", "TYPE: ATSP"), "Line 2: this is an asymmetric"),
        (SOUND.replace(" EOF", "FIXED_EDGES_SECTION\n1 2\n-1"), "Line 9: this problem has fixed"),
        (SOUND.replace("EUC_2D", "MAN_3D"), "Line 4: EDGE_WEIGHT_TYPE must be"),
        (SOUND.replace(": 3", ": 4"), "Line 5: DIMENSION is 4"),
        (SOUND.replace(": 3", ": 85900"), "Line 3: There are 85,900 cities"),
        (SOUND.replace("2 1 0", "2 1"), "Line 7: a city needs"),
        (SOUND.replace("2 1 0", "1 1 0"), "Line 7: the number 1 is used twice"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_gets_a_message_with_its_line(text, words):
    with pytest.raises(ValueError, match=words):
        files.read_text(text)


def test_a_spreadsheet_is_not_mistaken_for_text():
    with pytest.raises(ValueError, match="save it as CSV"):
        files.decoded(b"PK\x03\x04 1,2")
