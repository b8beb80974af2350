"""The wave rule, on the paper's examples and on ties."""

import pytest

import decision_waves as dw
from decision_waves.illustrations.worked_example import beliefs_by_wave, table1, table2
from decision_waves.model import theory


def test_table_one():
    beliefs = table1().dropna(subset="x").set_index(["series", "x"])
    assert beliefs.value.to_dict() == pytest.approx(
        {
            ("Blue", 0): 1,
            ("Green", 0): 0.016,
            ("Green", 1): 1.016,
            ("Pink", 0): -0.135,
            ("Pink", 1): 0.865,
            ("Pink", 2): 0.865 + 0.362908,
        },
        abs=1e-6,
    )
    assert list(beliefs.text.dropna().index) == [("Blue", 0), ("Green", 1), ("Pink", 2)]


def test_pink_stays_undecided_below_minus_c():
    pink = beliefs_by_wave(0.303, {"Blue": 1.0, "Green": 0.016, "Pink": -0.5}).query(
        "series == 'Pink'"
    )
    assert pink.text.isna().all()


def test_table_two_has_all_outcomes_and_is_symmetric():
    table = table2()
    after_right, after_wrong = (table[table.x == first].text.tolist() for first in (1, -1))
    assert after_right == [
        "Overriding and overwhelming",
        "Overriding",
        "Undermining",
        "Neutral",
        "Supporting",
        "Supporting and overwhelming",
        "Supporting and overwhelming",
    ]
    assert after_wrong == after_right[::-1]


@pytest.mark.parametrize("engine", [{}, {"engine": "stepwise", "dt": 1e-3}])
@pytest.mark.parametrize("size", [2, 10, 200])
def test_a_tie_ends_the_round_with_s_at_exactly_the_threshold(engine, size):
    model = dw.Model(drift=0.3, threshold=0.7)
    events = dw.simulate(model, size, 1000, **engine).events.query("round == 0")
    ties = events[(events.wave == 1) & (events.decided == events.undecided - 1)]
    assert len(ties) > 10
    assert (ties.social_information == ties.choice * 0.7).all()
    assert events[events.run.isin(ties.run)].wave.max() == 1


def test_wave_one_adds_c_for_each_follower_and_takes_it_for_each_other_holdout():
    model = dw.Model(drift=1.5, diffusion=0.6, threshold=0.8)
    wave = dw.simulate(model, 9, 500).events.query("round == 0 and wave == 1 and undecided > 0")
    c = 0.8 * theory.evidence(model.kappa, wave.time / model.time_scale, 0, 1)
    expected = wave.choice * (0.8 + c * (wave.decided - (wave.undecided - 1)))
    assert wave.social_information.to_numpy() == pytest.approx(expected.to_numpy(), abs=1e-6)


def test_a_wave_in_which_nobody_decides_still_counts_and_informs():
    events = dw.simulate(dw.Model(), 5, 500).events
    silent = events[(events.decided == 0) & (events.undecided > 1)]
    change = silent.social_information - events.social_information.shift()[silent.index]
    assert len(silent) > 10
    assert (change * silent.choice < 0).all()
