"""Each rule about a table's layout reads its own example rightly, and is needed for that."""

import shlex
from typing import NamedTuple

import pytest

from partialcover.formats.tables.layout import deciding
from partialcover.formats.tables.layout.rules import Decision
from support.advice import advice_in, in_brief

RULES = {
    f"{decision.__name__}.{rule.finding.__name__}": (decision, rule)
    for decision in deciding.DECISIONS
    for rule in decision.rules
}


class Right(NamedTuple):
    """The instance that an example means, as `in_brief` writes it, or None if it must be refused.

    If it is ambiguous, `answer` is the offered option that leads there, and `offers` is how many
    there are. `said` is part of the first command's error or notes.
    """

    instance: str | None
    answer: str = ""
    offers: int = 0
    said: str = ""


PAIRS = "--no-header --columns set=1,element=2"
HEADLESS = "the header is missing"
NO_COST = "not read; give --columns 'profit=Fixed cost' if it is the profit, or --columns 'ignore"

RIGHT = {
    "IsMatrix": {
        "columns_maps_a_role_that_no_matrix_has": Right("a=1 to 2"),
        "a_switch_of_matrices_is_given": Right("A=from to*1"),
        "bare_numbers_in_two_columns_or_over_text": Right("1=7,8 2=8", PAIRS, 2),
        "bare_numbers": Right("1=1,2,3 2=2,3", "--no-header --no-row-ids", 2),
        "a_title_has_a_role": Right("p=p", said="not read: 'A', 'B'"),
        "the_corner_has_a_role": Right("1=1,2 2=1,2", said="not read: 'A', 'B'"),
        "one_column_of_numbers_and_no_corner_that_says_so": Right(
            "red=1 blue=0", "--columns set=team,element=player", 3
        ),
        "text_that_may_be_the_other_half_of_a_pair": Right(
            "red=Ann", "--columns set=team,element=player ; --columns ignore=elm", 3
        ),
        "the_titles_are_the_rows_ids_or_one_is_kept": Right("age=age size=size"),
        "coordinates_with_no_series_beside_them": Right(None, said="points in a plane"),
        "titles_of_pairs": Right(
            "1=7 2=8", "--columns set=InputID,element=TargetID,distance=Minutes", 2
        ),
        "cells_of_pairs": Right("1=7 2=8", "--columns set=V1,element=V2,distance=V3", 4),
        "a_series_of_titles": Right("size_1=p size_2="),
        "one_of_few_titles_is_nearly_a_role": Right("a=a", "--columns position=postion", 4),
        "every_title_is_a_quantity": Right(None, offers=2, said="a table needs set and element"),
    },
    "IsHeadless": {
        "an_option_or_a_title_says_not": Right("7=1 8=2"),
        "pandas_numbered_the_columns_that_had_no_name": Right("0=1 1=2 2=2"),
        "a_title_is_a_number_or_comes_again_below": Right("oak=mill,farm", PAIRS, 2, HEADLESS),
        "each_title_is_of_a_series_with_its_cells": Right("S1=c1 S2=c2", PAIRS, 2, HEADLESS),
    },
    "HasHeader": {
        "it_is_the_only_row_or_an_id_would_repeat": Right("1=q 2= p*1", "--no-header --row-ids", 3),
        "it_counts_the_columns_over_cells_spelt_otherwise": Right("0=1 1=2"),
        "it_is_spelt_as_entries_are": Right("1=1 2=2"),
        "it_cannot_be_a_row_of_0s_and_1s": Right("11=1 12=2"),
        "the_corner_is_a_title_of_ids": Right("11=p 12="),
        "format_says_distances_and_it_completes_a_square": Right("oak=oak elm=elm"),
        "format_says_distances_and_its_corner_is_unlike_the_ids": Right("11=p 12="),
    },
    "HasRowIds": {
        "it_is_named_so_or_has_text": Right("A=0 B=1"),
        "zero_and_one_stand_once_under_a_title_of_ids": Right("A=0 B=1", "--header --row-ids", 2),
        "its_cells_repeat_or_are_spelt_as_entries_are": Right(
            "oak=1,2 A=1 B=2", "--columns keep=oak", 4
        ),
        "its_title_is_of_a_series_with_the_others": Right("V1=1,2 V2=1 V3=2"),
        "it_has_no_title": Right("1=7 2=8", "--no-header --row-ids", 2),
        "it_cannot_be_entries_or_the_titles_say_it_is_ids": Right("7=7 8=8"),
        "its_title_may_be_a_site_s_or_a_quantity_s": Right(
            "A=A,B B=A,B C=C", "--header --no-row-ids", 2
        ),
        "it_has_whole_numbers_beside_a_series": Right("A=42 B=7"),
        "its_numbers_count_or_rise_or_are_codes": Right("elm=1 ash=2"),
    },
    "AreSites": {
        "an_option_says_so": Right("oak=p elm="),
        "a_position_and_one_other_number": Right("a=a b=b", "--format positions", 2),
        "the_corner_says_so": Right("oak=p elm="),
        "the_titles_are_many_or_numbered_or_the_rows_ids": Right("S1=p S2="),
    },
    "IsStrayColumn": {
        "the_last_is_called_a_total": Right("A=p B= q*1", "--columns ignore=Total", 2),
        "the_first_after_row_numbers_may_have_the_ids": Right(
            "A=11 B=12", "--columns id=Tract,ignore=@1", 5
        ),
        "whole_numbers_at_the_edge_of_fractions": Right(
            "oak=p elm=q q*4 r*1", "--columns profit=pupils", 3
        ),
        "it_sounds_like_a_quantity_or_has_more_than_0s_and_1s": Right(
            "oak=p elm=", "--columns profit=households", 3
        ),
        "a_plain_word_beside_a_series_of_distances": Right("A=p B=", "--columns profit=w", 3),
        "zeros_and_ones_under_the_very_word_for_a_role": Right(
            "A=p B= p*0", "--columns profit=weight", 3
        ),
        "only_ones_under_a_word_for_a_weight": Right("A=p B=q", "--columns profit=demand", 3),
        "it_is_unlike_a_series_or_a_misspelt_weight": Right(
            "A=p B= Airport=", said="'Airport' is read as an id"
        ),
    },
    "IsStrayRow": {
        "the_very_word_for_a_weight": Right("A=p q*1", "--columns ignore=cost", 2),
        "a_word_for_a_weight_beside_more_than_0s_and_1s": Right(
            "A=p B$4=", "--columns 'cost=Fixed cost'", 3
        ),
        "nearly_such_a_word": Right("A=p,weight B=weight", said="'weight' is read as an id"),
    },
    "WhichKind": {
        "set_and_element_are_plainly_meant": Right("A=p"),
        "a_start_or_an_end_is_mapped": Right("1=1 to 3 1 to 3*2"),
        "a_position_is_mapped": Right("1=1"),
        "edges_with_a_score_which_no_path_adds_up": Right("a=b"),
        "edges_with_a_distance_may_be_a_tree_or_not": Right("a=a,b b=a,b", "--format tree", 2),
        "each_id_runs_from_one_number_to_another": Right("a=1 to 2"),
        "edges": Right("a=a,b b=a,b"),
        "four_sides": Right(None, said="rectangles in a plane"),
        "a_start_and_an_end_that_are_not_a_trip_s": Right("a=1 to 2"),
        "two_columns_of_ids_and_no_place_to_reach": Right("A=p"),
        "a_position_that_is_not_the_x_of_a_plane": Right("a=a"),
    },
    "MayHaveRole": {
        "a_column_called_id_has_the_role_but_may_only_number_the_rows": Right(
            "A=p B=q", "--columns element=species", 2
        ),
        "every_pair_has_a_row_so_its_numbers_must_matter": Right(
            "A=p B=q", "--columns distance=d --radius R", 3
        ),
        "the_role_is_taken": Right("A=p", said=NO_COST),
        "flags_or_counts_that_say_no_beside_a_pair": Right("A=p B=q", "--columns covered=ok", 2),
        "several_roads_or_days_or_chromosomes": Right("a=a b=b", "--columns group=road", 2),
        "one_set_or_element_would_have_two_values": Right("A=p,q", said=NO_COST),
        "its_title_and_its_cells_would_fix_sets": Right("a=a +a", "--columns status=status", 2),
        "its_title_is_nearly_the_role_s": Right("A=p", "--columns profit=proft", 2),
        "flags_under_a_word_such_as_existing_or_banned": Right("a=a", said="include=existing"),
        "numbers_under_a_word_for_a_weight": Right("a=a", said="profit=households"),
    },
    "Offers": {
        "edges_that_form_a_tree": Right(
            "a=a,b b=a,b,c c=b,c", "--no-header --columns from=1,to=2,length=3", 3
        ),
        "a_title_like_a_position_or_the_only_numbers": Right(
            "a=a b=b a*7", "--columns id=town,position=km", 1
        ),
        "two_ids_and_a_length": Right(
            "1=7,8 2=7,8", "--columns set=from_id,element=to_id,distance=minutes", 2
        ),
        "titles_like_a_start_and_an_end_or_two_bare_numbers": Right(
            "a=1 to 2", "--columns id=shift,start=start_time,end=end_time", 2
        ),
        "two_ids": Right("red=Ann", "--columns set=team,element=player", 3),
    },
}


def reading_of(cli, command, right):
    """What happens, in the form of `right`, if its answers are given whenever they are offered."""
    first = outcome = cli(*command)
    given = []
    for answer in right.answer.split(" ; "):
        if outcome.code == 2 and (words := shlex.split(answer)) in advice_in(outcome.err):
            command = [*command, *("5" if word == "R" else word for word in words)]
            outcome, given = cli(*command), [*given, answer]
    assert outcome.code in (0, 2)
    return Right(
        None if outcome.code else in_brief(outcome.out),
        " ; ".join(given),
        len(advice_in(first.err)) if first.code else 0,
        right.said if right.said in first.err else first.err,
    )


def test_every_decision_is_listed():
    assert set(Decision.__subclasses__()) == set(deciding.DECISIONS)


def test_every_right_reading_is_that_of_a_rule():
    assert {f"{decision}.{rule}" for decision in RIGHT for rule in RIGHT[decision]} == set(RULES)


@pytest.mark.parametrize("name", RULES)
def test_the_example_is_read_rightly_only_with_its_rule(cli, write, monkeypatch, name):
    decision, rule = RULES[name]
    right = RIGHT[decision.__name__][rule.finding.__name__]
    rows, dashes, options = rule.example.partition(" --")
    table = write("table.csv", rows.replace(" / ", "\n") + "\n")
    command = ["convert", table, *shlex.split(dashes + options)]
    assert reading_of(cli, command, right) == right
    monkeypatch.setattr(decision, "rules", [other for other in decision.rules if other != rule])
    assert reading_of(cli, command, right) != right
