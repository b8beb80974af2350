"""The values behind the article's passages on our own results, in the form of `passages.py`."""

from decision_waves.article.named_results import Results
from decision_waves.article.numbers import up
from decision_waves.article.passages import Values, expect
from decision_waves.statistics.estimates import Z_95

HUGE = 10**7  # the largest group


def the_best_group_size(r: Results) -> Values:
    peak = r.peak()
    finite = peak.size < HUGE and peak.accuracy > peak.infinite_group
    expect(finite, "accuracy peaks at a finite size")
    expect(peak.largest_near > 2 * peak.smallest_near, "the peak is flat")
    return {"peak": peak, "shortfall": up(peak.shortfall, 4)}


def the_best_size_at_other_parameters(r: Results) -> Values:
    names = ("low_diffusion", "default", "low_drift", "low_threshold")  # by falling reliability
    sizes = [r.peak(name).size for name in names]
    expect(sizes == sorted(set(sizes)), "less reliable agents need larger groups")
    return {"smallest": sizes[0], "largest": sizes[-1]}


def groups_that_take_equal_time(r: Results) -> Values:
    accuracy = r.at_equal_time("accuracy")
    errors = accuracy.errors.rolling(2).sum()
    rising = (accuracy.values.diff() > -Z_95 * errors).iloc[1:].all()
    expect(rising and accuracy(HUGE).exceeds(r.peak().accuracy), "equal time removes the peak")
    return {"accuracy": accuracy, "threshold": r.at_equal_time("threshold"), "huge": HUGE}


def agents_who_listen_to_silence(r: Results) -> Values:
    first, papers_first = (
        r.after_reset(rule, "reset_first_accuracy") for rule in ("rational", "lump_sum")
    )
    as_if_alone = (first.values - r.lone_accuracy).abs().max() < 0.0005
    expect(as_if_alone, "the first choice after a reset is then as accurate as a lone agent's")
    expect(papers_first(50) < first(50), "the paper's agents do worse")
    gain = r.after_reset("rational", "accuracy")(50) - r.after_reset("lump_sum", "accuracy")(50)
    expect(0 < gain < 0.01, "listening to silence makes a group slightly more accurate")
    return {"lone": r.lone_accuracy, "papers": papers_first(50)}


def agents_out_for_themselves(r: Results) -> Values:
    time, shared_time = r.selfish(0.3, "time"), r.selfish(0.3, "cooperating_time")
    expect(
        time(100).exceeds(time(1)) and shared_time(5) > time(1) > shared_time(100),
        "large groups are slower than a lone agent if selfish, and faster if they cooperate",
    )
    cheap, cheap_shared = r.selfish(0.1, "time"), r.selfish(0.1, "cooperating_time")
    expect(
        (cheap.values / cheap(1).value - 1).abs().max() < 0.15 and cheap_shared(100) < cheap(1) / 2,
        "at a low cost selfish groups take as long as a lone agent",
    )
    dear, dear_shared = r.selfish(1, "time"), r.selfish(1, "cooperating_time")
    expect(dear(100) > dear_shared(100) > dear(1), "at a high cost all large groups are slower")
    unstable, regret = r.unstable_sizes(0.3), r.selfish(0.3, "regret")
    slight = 100 in unstable and min(unstable) > 20 and 0 < regret(50) < 0.005 > regret(100)
    expect(slight, "at a cost of 0.3 only the largest groups leave a slight gain")
    others = r.unstable_sizes(0.1), r.unstable_sizes(1)
    expect(others == ([], [50, 100]), "at other costs only dear time makes large groups unstable")
    return {
        "cost_of_lone_time": r.time(1) * 0.3,
        "time": time,
        "shared_time": shared_time,
        "points_gained": r.selfish(1, "regret")(100) * 100,
    }


def mixed_groups(r: Results) -> Values:
    gain, best_gain, uniform = r.mix("gain"), r.mix("gain", "winner"), r.mix("uniform_accuracy")
    expect(gain(100).exceeds(0) and gain(1000).exceeds(0), "a mix wins in large groups")
    beaten = any(best_gain(size).exceeds(gain(size)) for size in (100, 1000))
    expect(not beaten, "the best mix has a fifth at θ = 1 and the rest at 2")
    hasty, cautious = r.mix("hasty_accuracy"), r.mix("cautious_accuracy")
    expect(hasty(1000) < uniform(1000) < cautious(1000), "the cautious gain and the hasty lose")
    majority, uniform_majority = r.mix("majority")(100), r.mix("uniform_majority")(100)
    expect(uniform_majority.exceeds(majority), "a mix's majority is right less often")
    expect(best_gain.between(2, 10).max() < 0, "the mixes tried lose in small groups")
    majorities = {"majority": majority, "uniform_majority": uniform_majority}
    return {"tried": r.mixes_tried, "gain": gain} | majorities


def agents_who_look_at_the_same_moments(r: Results) -> Values:
    accuracy = r.with_looks(0.01)
    expect(accuracy.best == HUGE, "the largest group that looks now and then is the best")
    return {"accuracy": accuracy(HUGE)}


def agents_who_see_with_a_delay(r: Results) -> Values:
    papers, short, long = r.with_delay(0), r.with_delay(0.002), r.with_delay(0.05)
    expect(200 <= short.best <= 1000, "a short delay leaves a best size in the hundreds")
    fall, papers_fall = short(short.best) - short(HUGE), papers(1000) - papers(HUGE)
    expect(fall > papers_fall * 2, "a short delay sharpens the peak")
    plateau = long.values.loc[100:]
    expect(plateau.max() - plateau.min() < 0.02, "a long delay leaves a plateau")
    loss = (papers.between(3, 17) - long.between(3, 17)).max()
    expect(loss < 0.02, "small groups lose little accuracy to a delay")
    return {
        "share_of_lone_time": 0.002 / r.time(1).value,
        "peak": short(short.best),
        "fall": fall,
        "papers_fall": papers_fall,
        "slower": r.with_delay(0.05, "time")(17) / r.with_delay(0, "time")(17) - 1,
    }
