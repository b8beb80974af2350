"""Other ways to simulate α = D = θ = 1. Each returns decision times."""

import importlib.util
import math

import numpy as np

NOISE = math.sqrt(2)


def plain_loop(runs, dt, group_size=1):
    """Euler–Maruyama on one array, until every group has had its first decision."""
    rng = np.random.default_rng(1)
    beliefs, times, step = np.zeros((runs, group_size)), np.zeros(runs), 0
    while not times.all():
        step += 1
        beliefs += dt + NOISE * math.sqrt(dt) * rng.standard_normal(beliefs.shape)
        times[(times == 0) & (np.abs(beliefs).max(axis=1) >= 1)] = step * dt
    return times


def pruning_loop(runs, dt, group_size=1):
    """The same, but a group leaves the array at its first decision."""
    rng = np.random.default_rng(1)
    beliefs, times, step = np.zeros((runs, group_size)), [], 0
    while len(beliefs):
        step += 1
        beliefs += dt + NOISE * math.sqrt(dt) * rng.standard_normal(beliefs.shape)
        done = np.abs(beliefs).max(axis=1) >= 1
        if done.any():
            times += [step * dt] * int(done.sum())
            beliefs = beliefs[~done]
    return np.array(times)


def ssm_simulators(runs, dt):
    from ssms.basic_simulators.simulator import simulator

    theta = {"v": 1.0, "a": 1.0, "z": 0.5, "t": 0.0}
    drawn = simulator(theta, "ddm", runs, delta_t=dt, sigma_noise=NOISE, random_state=1)
    return drawn["rts"].ravel()


def pyddm(runs, dt):
    import pyddm

    model = pyddm.gddm(drift=1, noise=NOISE, bound=1, mixture_coef=0, T_dur=8, dt=dt, dx=0.005)
    sample = model.solve().sample(runs, seed=1)
    return np.concatenate([sample.choice_upper, sample.choice_lower])


def installed(module):
    return importlib.util.find_spec(module) is not None
