"""The public density against closed forms, quadrature and an outside solver."""

import math

import numpy as np
import pyddm
import pytest
from scipy import fft, integrate, special

from decision_waves.density import special as ours
from decision_waves.density.diffusion import diffuse
from decision_waves.density.mesh import cut, height, masses, new_density, weigh
from decision_waves.density.passage import departures, passage_time
from decision_waves.model import theory
from decision_waves.model.waves import after_first_decision, information_from_wave, narrow


def after_reset(kappa, time, lower=-1.0, upper=0.0):
    density = new_density()
    diffuse(density, kappa, time, -1.0, 0.0)
    cut(density, kappa, lower, upper)
    return density


def survival(density, kappa, duration, floor):
    mass = masses(density, kappa, -9, 9)[0]
    return 1 - departures(density, kappa, duration, floor, 0.0)[0] / mass


# From an independent implementation, by nested adaptive quadrature. N = 10, α = θ = 1.
@pytest.mark.parametrize(
    ("diffusion", "time", "duration", "expected"),
    [
        (1, 0.1, 1e-6, (0.322769, 0.997524, -0.155074, -0.534349, 1.446580)),
        (1, 0.1, 1e-3, (0.322769, 0.921967, -0.171858, -0.536494, 1.410867)),
        (1, 0.1, 0.05, (0.322769, 0.520428, -0.208869, -0.657102, 1.216236)),
        (0.5, 0.2, 0.01, (0.323638, 0.801562, -0.189213, -0.545995, 1.370131)),
    ],
)
def test_the_worked_example_across_a_reset(diffusion, time, duration, expected):
    kappa = 1 / diffusion
    density = after_reset(kappa, time * diffusion)
    before = weigh(density, kappa, -1, 0)[1]
    survived = survival(density, kappa, duration * diffusion, -2.0)
    diffuse(density, kappa, duration * diffusion, -2.0, 0.0)
    social = after_first_decision(1, before)
    _, lower, upper = narrow(-2.0, 0.0, social)
    piece, rest = weigh(density, kappa, upper, 0)[1], weigh(density, kappa, lower, upper)[1]
    social += information_from_wave(2, 2, before, piece, rest)
    assert (-before, survived, piece, rest, social) == pytest.approx(expected, abs=1e-6)


def test_the_evidence_of_following():
    assert theory.evidence(1.0, [0.303, 50], 0, 1) == pytest.approx([0.362908, 0.363622], abs=1e-6)


@pytest.mark.parametrize(
    ("kappa", "time"),
    [
        (0.001, 0.015),
        (0.001, 3.0),
        (1, 0.015),
        (1, 0.4),
        (1, 3.0),
        (8, 0.1),
        (30, 0.006),
        (30, 0.04),
    ],
)
def test_the_mesh_agrees_with_the_closed_forms(kappa, time):
    density = new_density()
    diffuse(density, kappa, time, -1.0, 0.0)
    whole = weigh(density, kappa, -1, 1)[0]
    for interval in ((0, 1), (-1, 0), (-0.3, -0.1), (0.05, 0.4)):
        mass, evidence = weigh(density, kappa, *interval)
        share = theory.mass(kappa, time, *interval) / theory.mass(kappa, time, -1, 1)
        assert mass / whole == pytest.approx(share, abs=1e-6)
        assert evidence == pytest.approx(theory.evidence(kappa, time, *interval), abs=1e-6)


@pytest.mark.parametrize(("kappa", "time"), [(0.001, 0.05), (1, 0.1), (30, 0.02)])
@pytest.mark.parametrize("duration", [1e-12, 1e-7, 1e-4, 0.02])
def test_evidence_after_a_reset_agrees_with_adaptive_quadrature(kappa, time, duration):
    spread, edge = math.sqrt(2 * duration), -0.15

    def mass(drift):
        """Of (edge, 0), from sources on (−1, 0) and their images in the bound at 0."""

        def arriving(y):
            direct, image = (
                np.diff(special.ndtr((np.array([edge, 0]) - at - drift * duration) / spread))[0]
                for at in (y, -y)
            )
            source = theory.image_density(drift, time, y, 3)
            return source * (direct - math.exp(-drift * y) * image)

        near = [x + k * spread for x in (edge, 0) for k in (-8, -2, 0, 2, 8)]
        points = [x for x in near if -1 < x < 0]
        return integrate.quad(arriving, -1, 0, points=points, epsabs=0, epsrel=1e-11, limit=200)[0]

    density = after_reset(kappa, time)
    diffuse(density, kappa, duration, -2.0, 0.0)
    expected = math.log(mass(kappa) / mass(-kappa)) / kappa
    assert weigh(density, kappa, edge, 0)[1] == pytest.approx(expected, abs=1e-6)


def test_a_density_carried_across_several_resets_agrees_with_finite_differences():
    kappa, density = 2.0, after_reset(2.0, 0.1)
    step = 1 / 2000
    x = np.arange(-2.5, 1, step) + step / 2
    q = theory.image_density(0.0, 0.1, x, 3) * (np.abs(x + 0.5) < 0.5)
    for duration, floor, lower, upper in (
        (1e-3, -2.0, -2.0, -0.2),
        (0.03, -1.7, -0.5, 0.3),
        (4e-4, -1.7, -0.45, 0.1),
    ):
        inside = np.abs(x - floor - 1) < 1
        # The cell-centred Laplacian with absorbing ends is diagonal in the sine transform.
        rates = (2 / step * np.sin(np.pi * np.arange(1, 4001) / 8000)) ** 2
        q[inside] = fft.idst(fft.dst(q[inside]) * np.exp(-rates * duration))
        q *= (x > lower) & (x < upper)
        diffuse(density, kappa, duration, floor, 0.0)
        cut(density, kappa, lower, upper)
        expected = math.log(q @ np.exp(x) / (q @ np.exp(-x))) / kappa
        assert weigh(density, kappa, lower, upper)[1] == pytest.approx(expected, abs=2e-6)


@pytest.mark.parametrize("hazard", [1e-9, 1e-3, 0.5, 8.0])
@pytest.mark.parametrize("floor", [-2.0, -1.4])
def test_passage_time_inverts_survival(hazard, floor):
    density = after_reset(1.0, 0.1)
    mass = masses(density, 1.0, -1, 0)[0]
    duration, upward = passage_time(density, 1.0, mass, hazard, floor, 0.0, math.inf)
    assert -math.log(survival(density, 1.0, duration, floor)) == pytest.approx(hazard, rel=1e-5)
    assert 0 <= upward <= 1
    assert passage_time(density, 1.0, mass, hazard, floor, 0.0, duration / 2)[0] == math.inf


@pytest.mark.parametrize("reset", [False, True])
def test_densities_and_fluxes_agree_with_pyddm(reset):
    kappa, duration, dx = 2.0, 0.15, 0.002
    grid = np.linspace(-1, 1, round(2 / dx) + 1)
    density, social, start = new_density(), 0.0, 1.0 * (np.abs(grid) < dx / 2)
    if reset:
        density, social = after_reset(kappa, 0.1), 0.7
        inside = np.interp(grid - social, [-dx, dx], [1, 0]) * (grid - social > -1)
        start = theory.image_density(kappa, 0.1, grid - social, 3) * inside

    class Start(pyddm.InitialCondition):
        name, required_parameters = "start", ()

        def get_IC(self, *_, **__):
            return start / start.sum()

    outside = pyddm.Model(
        drift=pyddm.DriftConstant(drift=kappa),
        noise=pyddm.NoiseConstant(noise=math.sqrt(2)),
        bound=pyddm.BoundConstant(B=1),
        IC=Start(),
        overlay=pyddm.OverlayNone(),
        dx=dx,
        dt=5e-5,
        T_dur=duration,
    ).solve_numerical_implicit()

    mass = masses(density, kappa, -9, 9)[0]
    absorbed, *fluxes = np.array(departures(density, kappa, duration, -1 - social, 0.0)) / mass
    diffuse(density, kappa, duration, -1 - social, 0.0)
    heights = np.array([height(density, kappa, x - social) for x in grid[25::50]])
    heights *= (1 - absorbed) / masses(density, kappa, -9, 9)[0]
    # PyDDM is first order in its grid, and treats the bounds as a cell farther out.
    assert heights == pytest.approx(outside.pdf_undec()[25::50], abs=5e-3)
    assert fluxes == pytest.approx([outside.pdf(c)[-1] for c in ("correct", "error")], rel=0.01)


def test_the_vectorisable_special_functions():
    x, z = np.linspace(-50, 50, 501), np.geomspace(1e-6, 1e6, 500)
    np.testing.assert_allclose([ours.exp(value) for value in x], np.exp(x), rtol=1e-12)
    np.testing.assert_allclose(ours.erfcx(z), special.erfcx(z), rtol=1e-12)


@pytest.mark.parametrize("kappa", [0.001, 1, 30])
def test_the_two_series_meet_and_the_hazard_inverts(kappa):
    before, after = theory.mass(kappa, theory.CROSSOVER * np.array([1 - 1e-14, 1]), -0.2, 0.9)
    assert before == pytest.approx(after, rel=1e-10)
    targets = np.geomspace(1e-26, 50, 40)
    found = theory.hazard(kappa, theory.time_at_hazard(kappa, targets))
    np.testing.assert_allclose(found, targets, rtol=1e-8)
