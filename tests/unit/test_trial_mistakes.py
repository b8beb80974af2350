"""Files that would be misread: each gives the clean file's trials, or a message with the cause."""

import re

import numpy as np
import pandas as pd
import pytest

import decision_waves as dw
from decision_waves.experiment.reading.report import report
from decision_waves.experiment.reading.rows import read
from trial_tables import independent_rounds, meaning

CLEAN = independent_rounds()
UNIQUE = CLEAN.assign(trial=100 * CLEAN.group + CLEAN.trial).drop(columns=["group", "individual"])
FIRST_ROW = ~UNIQUE.trial.duplicated()


@pytest.fixture
def saved(tmp_path):
    def saved(*parts, encoding="utf-8"):
        texts = (each if isinstance(each, str) else each.to_csv(index=False) for each in parts)
        (tmp_path / "trials.csv").write_bytes(b"".join(each.encode(encoding) for each in texts))
        return tmp_path / "trials.csv"

    return saved


def test_a_matched_column_of_merged_cells_holds_for_its_whole_trial():
    trials = UNIQUE.assign(item=UNIQUE.item.where(FIRST_ROW))
    own = trials.rename(columns={"item": "Bild"})
    assert meaning(trials) == meaning(own, match="Bild") == meaning(UNIQUE)
    with pytest.raises(ValueError, match="row 5: Bild is '', but a column that is matched"):
        read(own.assign(Bild=own.Bild.where(own.index != 4)), match="Bild")


@pytest.mark.parametrize("sign", ["-", ".", "?"])
def test_a_sign_stands_for_a_blank_item_unless_it_is_the_whole_trials(sign):
    assert meaning(UNIQUE.assign(item=UNIQUE.item.where(FIRST_ROW, sign))) == meaning(UNIQUE)
    assert meaning(UNIQUE.replace({"item": {"both": sign}})) == meaning(UNIQUE)


@pytest.mark.parametrize("role", ["group", "trial", "item"])
def test_ditto_marks_are_refused(saved, role):
    with pytest.raises(ValueError, match=f"row 3: {role} is '\"', but a ditto mark"):
        read(saved(CLEAN.assign(**{role: CLEAN[role].astype(str).where(FIRST_ROW, '"')})))


@pytest.mark.parametrize("options", [{}, {"columns": {"trial": "group,trial"}}])
@pytest.mark.parametrize("nothing", ["NA", "", "none", "NaN"])
def test_lone_trials_with_no_group_are_not_put_together(options, nothing):
    lone = independent_rounds(20, 1, 10, seed=2).assign(group=nothing)
    with pytest.raises(ValueError, match=r"row 721: group is .* add a column group_size"):
        read(pd.concat([CLEAN, lone]), **options)
    sized = pd.concat([CLEAN.assign(group_size=4), lone.assign(group_size=1)])
    assert "200 alone, 180 in groups of 4" in report(read(sized, **options))[1]


@pytest.mark.parametrize("kept", [CLEAN.index != 6, ~CLEAN.group.duplicated()])
def test_a_group_that_is_left_blank_neither_splits_trials_nor_merges_them(kept):
    with pytest.raises(ValueError, match=r"row \d: group is ''"):
        read(CLEAN.assign(group=CLEAN.group.where(kept)))


@pytest.mark.parametrize(
    "trials",
    [CLEAN, CLEAN.rename(columns={"individual": "Name"}), CLEAN.drop(columns="individual"), UNIQUE],
)
@pytest.mark.parametrize("rows", [144, 720])
def test_rows_that_are_there_twice_are_refused(trials, rows):
    with pytest.raises(ValueError, match=f"is equal in every column to row 1. .*{rows} in all"):
        read(pd.concat([trials, trials[:rows]]).sort_values("trial", kind="stable"))


def test_one_repeated_row_is_refused_if_it_names_its_individual():
    with pytest.raises(ValueError, match="row 721 is equal in every column to row 8"):
        read(pd.concat([CLEAN, CLEAN[7:8]]).rename(columns={"individual": "Name"}))


@pytest.mark.parametrize("size", [2, 4, 8])
@pytest.mark.parametrize("order", ["run", "time", "correct"])
def test_the_equal_rows_of_a_wave_are_kept_in_any_order(size, order):
    trials = dw.simulate(dw.Model(), size, 100).choices.drop(columns="group_size")
    assert set(read(trials.sort_values(order, kind="stable")).rows.group_size) == {size}


@pytest.mark.parametrize("trials", [CLEAN, UNIQUE])
@pytest.mark.parametrize("groups", [1, 5, 14])
def test_groups_that_are_timed_in_another_unit_are_refused(trials, groups):
    with pytest.raises(ValueError, match="which look like different units"):
        read(trials.assign(time=trials.time * np.where(CLEAN.group <= groups, 1000, 1)))


def test_timeouts_at_a_deadline_that_only_some_groups_had_are_refused():
    late = (CLEAN.group <= 7) & (CLEAN.time > 4)
    with pytest.raises(ValueError, match=r"have a time of exactly 4\. .* leave those times blank"):
        read(CLEAN.assign(time=CLEAN.time.mask(late, 4)))


def test_individuals_who_are_timed_in_another_unit_are_refused():
    with pytest.raises(ValueError, match="which look like different units"):
        read(CLEAN.assign(time=CLEAN.time * np.where(CLEAN.individual % 4, 1, 1000)))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("jitter", "hung"), [(0, 0), (0, 400), (16, 0), (16, 9000)])
def test_the_deadline_that_is_advised_takes_out_every_timeout(seed, jitter, hung):
    trials = independent_rounds(seed=seed).assign(time=lambda t: np.round(1000 * t.time))
    late = trials.time >= 6000
    logged = 6000 + np.random.default_rng(seed).integers(jitter + 1, size=len(trials))
    logged[late.idxmax()] += hung
    trials = trials.assign(time=trials.time.mask(late, logged), correct=trials.correct * ~late)
    with pytest.raises(ValueError, match=r"give --deadline 6000\. If they are real choices"):
        read(trials)
    assert read(trials, deadline=6000).rows.time.isna().tolist() == late.tolist()
    assert "pile up" in report(read(trials, deadline=1e5))[2]


@pytest.mark.parametrize("step", [0.001, 0.04, 0.25, 1])
def test_times_that_are_rounded_or_cut_off_are_no_pile(step):
    for trials in (independent_rounds(seed=seed) for seed in range(5)):
        times = np.ceil(trials.time / step) * step
        for cut in (times, times.where(times <= 4)):
            assert not any("pile" in line for line in report(read(trials.assign(time=cut))))


def test_a_few_typed_times_do_not_turn_decimals_into_thousands(saved):
    cells = [f"{time + 1:.3f}" for time in CLEAN.time[:-3]] + ["120", "180", "300"]
    with pytest.raises(ValueError, match=r"do not settle whether '\.' marks decimals or thousands"):
        read(saved(CLEAN.assign(time=cells)))
    in_ms = (200 * CLEAN.time).round()
    marked = CLEAN.assign(time=in_ms.map("{:,.0f}".format))
    assert read(saved(marked)).rows.time.tolist() == in_ms.tolist()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("trial,group_size,correct,time,\n1,1,1,1,60,\n2,1,0,2,25,\n", "row 2 has more cells"),
        ("trial,correct,time,note\n1,1,1,60,\n1,0,2,25,\n", "row 2 has more cells"),
        ("trial,correct,time,,age\n1,1,1.5,,20\n1,0,2,25,20\n", "row 3 has more cells"),
        ("trial correct time age\n1 1 1.5 20\n1 0  21\n1 1 2.5 22\n", "row 3 has fewer cells"),
        ("trial,correct,time,age\n1,1,1.5,20\n1,0,21\n1,1,2.5,22\n", "row 3 has fewer cells"),
        ('trial,time,correct,note\n1,1.5,1,"\n1,2.5,0,"\n1,3.5,1,\n', "line 2: a quote"),
        ('trial,note,time,correct\nA,",1.5,TRUE\nA,,,\nA,",2.5,FALSE\n', "line 2: a quote"),
        ("trial,time,correct\n1,1.5,1\ntrial,correct,time\n2,1,1\n", "row 3 is a second header"),
    ],
)
def test_cells_that_shift_are_refused_with_their_row(saved, text, message):
    with pytest.raises(ValueError, match=message):
        read(saved(text))


def test_names_are_the_same_in_either_case_and_as_any_number():
    odd = UNIQUE.index % 2 == 1
    items = UNIQUE.item.mask(odd, UNIQUE.item.str.title())
    for one, other in (("T{}", "t{}"), ("{}", "{}.0"), ("{}", "{:05}"), ("T {}", "T  {}")):
        trial = UNIQUE.trial.map(one.format).mask(odd, UNIQUE.trial.map(other.format))
        assert meaning(UNIQUE.assign(trial=trial, item=items)) == meaning(UNIQUE)


@pytest.mark.parametrize("place", [0, 3, 6])
def test_a_quoted_cell_may_hold_lines_of_html(saved, place):
    trials = CLEAN.copy()
    html = (
        '\n<p style="color: rgb(200, 30, 30)">a, b</p>\n<i style="rgba(1, 2, 3, 1)">c, d, e, f</i>'
    )
    trials.insert(place, "shown", [html, html.strip(), html + "\n"] * 240)
    assert meaning(saved(trials)) == meaning(CLEAN)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_joined_files_may_each_have_a_byte_order_mark(saved, encoding):
    assert meaning(saved(CLEAN[:336], CLEAN[336:], encoding=encoding)) == meaning(CLEAN)


def test_joined_files_that_each_count_from_one_are_not_merged(saved):
    one, other = (CLEAN.query(f"group == {n}").drop(columns="group") for n in (1, 2))
    by_member = (each.sort_values("individual") for each in (one, other))
    for file in (lambda: saved(*by_member), lambda: pd.concat([one, other])):
        with pytest.raises(ValueError, match="seem to come from different files or groups"):
            read(file())
    assert set(read(saved(*(rows for _, rows in one.groupby("individual")))).rows.group_size) == {4}


def test_rows_of_other_events_are_skipped(saved):
    events = pd.DataFrame({"group": 1, "event": ["gaze"] * 20_000})
    found = read(saved(pd.concat([CLEAN, events])))
    assert len(found.rows) == len(CLEAN)
    assert re.search("no trial: rows 722, .* and 19,995 more", report(found)[1])
