"""Columns of counts, sentences, lists, persons, and the field of a series."""
from typing import Any, Callable, Sequence

from qgis.core import NULL, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, QTime

from support import X, Y, layer_of, refusal, run, values_of


def grid(fields: str, values: Callable[[int], Sequence[Any]]) -> QgsVectorLayer:
    """200 points in rows of ten, numbered from the south."""
    definition = "Point?crs=EPSG:32633" + "".join(f"&field={field}" for field in fields.split(","))
    return layer_of(definition, ((f"POINT({X + 100 * (i % 10)} {Y + 100 * (i // 10)})", *values(i)) for i in range(200)))


def test_columns_of_counts_need_no_category() -> None:
    votes = grid("Light blue:integer,category:double", lambda i: (90, NULL if i == 3 else 10.0) if i < 100 else (10, 90.0))
    made = run(votes, "", counts=["Light blue", "category"])
    assert values_of(made.words) == {"Light blue", "category"} and made.points == 399
    assert any("not independent" in warning for warning in made.log.warnings)
    assert '"Category field" needs a value' in refusal(votes, "")


def test_sentences_give_words_and_a_person_counts_once() -> None:
    photos = grid("kind:string,user:string", lambda i: ("In the Park!", f"u{i}") if i % 4 == 0 else ("It is my dog", "ann"))
    assert "dog" in values_of(run(photos, free_text=True).words)
    made = run(photos, free_text=True, once_per="user:5km")
    assert values_of(made.words) == {"park"} and made.points == 51


def test_a_field_of_lists_gives_its_items() -> None:
    made = run(grid("kind:string[]", lambda i: [["oak", "oak"] if i < 100 else ["Föhre, red"]]))
    assert values_of(made.words) == {"oak", "Föhre, red"} and made.points == 200


def test_the_field_of_a_series_is_handed_over() -> None:
    def day(i: int) -> QDate:
        return QDate(2019, 12, 1).addDays(i)

    trees = grid("kind:string,day:date,time:datetime", lambda i: ("oak", NULL if i == 7 else day(i), QDateTime(day(i), QTime(23, 30))))
    assert "199 periods from 2019 to 2020" in refusal(trees, by="DAY:day")
    assert "200 periods from 2019 to 2020" in refusal(trees, by="time:day")
    assert '"Series by" names "night", which the input lacks' in refusal(trees, by="night:year")
