"""The engines on one core, against each other and against the peers."""

import math
import time
from functools import partial
from pathlib import Path

import numpy as np
import peers
from matplotlib.figure import Figure

import decision_waves as dw
from decision_waves.pipeline.config.schema import Config
from decision_waves.plots import axes, style

PLOT = Path("results/benchmarks/error_against_cost.png")
MEAN_TIME = math.tanh(0.5)
SIZES, RUNS, SAMPLE, LONE = Config().group_sizes, 10_000, 500, 10**6


def timed(work, repeats=1):
    """The shortest of some times, and the work's result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def ours(runs, dt=None, group_size=1):
    engine = {"engine": "stepwise", "dt": dt} if dt else {}
    return dw.simulate(dw.Model(), group_size, runs, **engine).events.time.to_numpy()


def bias(times):
    error = 1.96 * times.std() / math.sqrt(len(times)) / MEAN_TIME
    return f"{times.mean() / MEAN_TIME - 1:+.2%} ± {error:.2%}"


def measure():
    ours(1)  # compile
    seconds, _ = timed(lambda: [ours(RUNS, group_size=size) for size in SIZES], 3)
    rate = RUNS * sum(SIZES) / seconds
    each = seconds / RUNS / len(SIZES)
    yield "The paper's 30 sizes", f"{each * 1e6:.1f} µs a group, {rate:,.0f} decisions a second"

    if peers.installed("ssms"):
        peers.ssm_simulators(1, 1e-4)
        theirs, times = timed(partial(peers.ssm_simulators, 50_000, 1e-4))
        yield "Against ssm-simulators", f"{rate * theirs / 50_000:.0f}× (its bias: {bias(times)})"
    else:
        yield "Against ssm-simulators", "not installed"

    for name, loop in (("plain", peers.plain_loop), ("pruning", peers.pruning_loop)):
        theirs = sum(timed(partial(loop, SAMPLE, 1e-4, size))[0] for size in SIZES)
        yield f"Against the {name} NumPy loop", f"{theirs * RUNS / SAMPLE / seconds:.0f}×"

    lone, times = timed(partial(ours, LONE), 9)
    yield "Lone decisions", f"{LONE / lone:,.0f} a second (bias: {bias(ours(10 * LONE))})"
    if peers.installed("pyddm"):
        theirs, times = timed(partial(peers.pyddm, LONE, 0.005), 9)
        yield "Against PyDDM", f"{theirs / lone:.2f}× (its bias: {bias(times)})"

    small, large = (timed(partial(ours, 50_000, group_size=n), 3)[0] for n in (100, 10**7))
    yield "A group of 10^7 against one of 100", f"{large / small:.2f}× the cost"

    def a_round(kinds, size):
        mix = dw.Mix({str(k): (1, dw.Model(threshold=1 + k / 10)) for k in range(kinds)})
        seconds, result = timed(partial(dw.simulate, mix, size, 10_000), 3)
        return seconds / len(result.events.query("wave == 0 and decided == 1"))

    costs = ", ".join(f"{a_round(kinds, 40) / a_round(1, 40):.1f}×" for kinds in (2, 8))
    yield "A round of 2 and of 8 kinds, against one", costs
    yield (
        "A round of 8 kinds, 10^7 agents against 100",
        f"{a_round(8, 10**7) / a_round(8, 100):.2f}×",
    )
    plot_error_against_cost()
    yield "Error against cost", PLOT


def plot_error_against_cost():
    steps = [(200_000, 1e-2), (200_000, 1e-3), (100_000, 1e-4)]
    methods = [
        ("exact", ours, [(10 * LONE, None)], style.INK),
        ("stepwise", ours, steps, style.BLUE),
        ("NumPy, pruning", peers.pruning_loop, steps, style.GREEN),
    ]
    if peers.installed("ssms"):
        methods.append(("ssm-simulators", peers.ssm_simulators, steps, style.VERMILION))
    if peers.installed("pyddm"):
        methods.append(("PyDDM", peers.pyddm, [(10 * LONE, 0.005)], style.PINK))
    with style.house_style():
        figure = Figure((5.6, 3.4), layout="constrained")
        ax = figure.add_subplot()
        for name, simulate, settings, colour in methods:
            points = []
            for runs, dt in settings:
                seconds, times = timed(partial(simulate, runs, dt))
                margin = 1.96 * times.std(dtype=float) / math.sqrt(runs)
                points.append((1e6 * seconds / runs, times.mean(dtype=float) - MEAN_TIME, margin))
                if name == "stepwise":
                    place = (points[-1][0], 100 * points[-1][1] / MEAN_TIME)
                    ax.annotate(
                        f"dt = {dt:g}", place, (-5, -10), textcoords="offset points", ha="right"
                    )
            cost, error, margin = np.transpose(points)
            ax.errorbar(
                cost,
                100 * error / MEAN_TIME,
                100 * margin / MEAN_TIME,
                fmt="o-",
                color=colour,
                label=name,
            )
        ax.axhline(0, color=style.GREY, linewidth=0.5)
        ax.set_ylim(-0.15, 25)
        axes.log_axis(ax, "x")
        ax.set_yscale("symlog", linthresh=1)
        ax.set_yticks([0, 0.5, 1, 2, 5, 10, 20], ["0", "0.5%", "1%", "2%", "5%", "10%", "20%"])
        ax.set(
            xlabel="Cost of a lone decision (µs)", ylabel="Error in mean time, with 95% interval"
        )
        figure.legend(loc="outside right upper")
        PLOT.parent.mkdir(parents=True, exist_ok=True)
        figure.savefig(PLOT, dpi=150)
