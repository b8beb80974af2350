"""The library leaves the user's process as it found it."""

import sys
from collections import namedtuple

import numba
import pytest

import decision_waves as dw
from workflows import call

USE = """
import os, random, signal, sys, warnings
import matplotlib, numba, numpy as np, pandas as pd
from matplotlib.figure import Figure

numba.config.BOUNDSCHECK = 1
numba.config.CACHE_DIR = "mine"

def state():
    return repr([
        dict(os.environ), os.getcwd(), sys.path, signal.getsignal(signal.SIGINT), np.geterr(),
        np.random.get_state(), random.getstate(), dict.items(matplotlib.rcParams),
        {name: value for name, value in vars(numba.config).items() if name.isupper()},
    ])

before = state()
import decision_waves as dw
dw.expected(dw.Model(), 3, effort=0.01, cores=2)
dw.panels.agent_accuracy(Figure().add_subplot(), dw.tabulate([dw.simulate(dw.Model(), 3, 9)]))
assert state() == before
print("unchanged")
"""


def test_its_settings_are_unchanged(tmp_path):
    assert "unchanged" in call(sys.executable, "-c", USE, cwd=tmp_path)


@pytest.mark.parametrize("fields", [(1.5, 2.5, 3.5), (1.5, 2, True)], ids=["alike", "unlike"])
def test_their_named_tuples_may_have_the_names_of_our_methods(fields):
    dw.simulate(dw.Model(), 3, 5)
    theirs = namedtuple("Theirs", "wait begin play_round")(*fields)
    assert numba.njit(lambda own: own.wait + own.begin + own.play_round)(theirs) == sum(fields)
