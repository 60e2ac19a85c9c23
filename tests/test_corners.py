import pytest
from django.core.exceptions import ValidationError

from monitoring.corners import parse_corners


@pytest.mark.parametrize(
    "typed",
    [
        "21.35, 114.92",
        "２１．３５，１１４．９２",
        "21.35\t114.92",
        "21.35°N 114.92°E",
        "N21.35 E114.92",
        "21°21′N 114°55′12″E",
        "21°21'00\", 114°55'12\"",
        "21º21'n, 114º55.2'e",
        "114°55′12″E 21°21′N",
        "东经114度55分12秒，北纬21度21分",
        "北纬21°21′东经114°55′12″",
    ],
)
def test_one_corner_however_it_is_written(typed):
    assert parse_corners(f"\n{typed}\n") == [("21.35", "114.92")]


def test_south_and_west_are_negative_and_typed_digits_stay():
    typed = "33°30′S 70°0′1″W\n-33.50, -70"
    assert parse_corners(typed) == [("-33.5", "-70.000278"), ("-33.50", "-70")]


@pytest.mark.parametrize(
    "typed",
    [
        *("114.92, 21.35", "21.35", "2135", "21.35114.92", "21°30′", "21.35, 114.92, 3", "21-114"),
        *("21°60′N 114°E", "21.5°30′N 114°E", "21°N 22°S", "N-21 E114", "90°1′N 114°E"),
    ],
)
def test_what_is_no_corner_is_refused_by_its_line(typed):
    with pytest.raises(ValidationError, match=r"(Line|第) 2"):
        parse_corners(f"1, 1\n{typed}")
