"""The replays show what the engine did."""

import pytest

import decision_waves as dw
from decision_waves.site.looking_replay import GAP
from decision_waves.site.replays import SIZES, STEP, STORIES, replays


@pytest.fixture(scope="module")
def found():
    return replays(1)


def test_every_story_is_told_at_every_size(found):
    assert {(r["story"], r["size"]) for r in found} == {(s, n) for s in STORIES for n in SIZES}
    for replay in (each for each in found if each["story"] != "looks"):
        frames = replay["frames"]
        first = next(frame for frame in frames if frame["stage"] == "First decision")
        last, resets = frames[-1]["choices"], sum(f["stage"] == "Reset" for f in frames)
        assert 0 not in last
        assert resets == (replay["story"] == "tie")
        if replay["story"] == "cascade":
            assert set(last) == {1}
        if replay["story"] == "overturned":
            assert sum(first["choices"]) == -1 < 0 < sum(last)


def test_frames_follow_the_events_and_the_thresholds(found):
    for replay in (each for each in found if each["story"] != "looks"):
        run = replay["run"]
        result = dw.simulate(dw.Model(), replay["size"], run + 1, engine="stepwise", dt=STEP)
        events = result.events[result.events.run == run]
        waves = [f for f in replay["frames"] if f["stage"] not in ("Gathering", "Reset")]
        assert [frame["choices"].count(0) for frame in waves] == list(events.undecided)
        for frame in replay["frames"]:
            for total, choice in zip(frame["totals"], frame["choices"], strict=True):
                if total is not None:
                    assert total * choice >= 0.999 if choice else abs(total) <= 1.001


def test_a_replay_with_looks_follows_the_events(found):
    for replay in (each for each in found if each["story"] == "looks"):
        run, frames, model = replay["run"], replay["frames"], dw.Model(look_every=GAP)
        events = dw.simulate(model, replay["size"], run + 1, engine="stepwise", dt=STEP).events
        events = events[events.run == run]
        assert 0 not in frames[-1]["choices"]
        assert sum(frames[-1]["choices"]) == (events.choice * events.decided).sum()
        looks = events.query("wave > 0 and undecided > 0").groupby("wave").first()
        shown = [index for index, frame in enumerate(frames) if frame["stage"].startswith("Look")]
        assert [frames[index - 1]["choices"].count(0) for index in shown] == list(looks.undecided)
        assert [frames[index]["social"] for index in shown] == list(
            looks.social_information.round(3)
        )
