{
  const QUICK = 70; // milliseconds for a frame of gathering
  const SLOW = 2600; // and for any other
  const slider = element("frame");
  const looks = {
    0: { color: colours.undecided, symbol: "circle" },
    1: { color: colours.right, symbol: "triangle-up" },
    "-1": { color: colours.wrong, symbol: "triangle-down" },
  };
  let replay;
  let timer = null;

  function choose() {
    const told = replays.filter((each) => each.story === element("story").value);
    replay = told.find((each) => each.size === Number(element("agents").value)) ?? told[0];
    element("agents").replaceChildren(
      ...told.map((each) => new Option(each.size, each.size, false, each === replay)),
    );
    slider.max = replay.frames.length - 1;
    pause();
    show(0);
  }

  function show(index) {
    slider.value = index;
    const frame = replay.frames[index];
    const [lower, upper] = frame.interval;
    const count = (choice) => frame.choices.filter((each) => each === choice).length;
    const texts = {
      stage: `${frame.stage}.`,
      told: frame.text,
      clock: replay.times[frame.step].toFixed(3),
      social: minus(frame.social.toFixed(2)),
      interval: lower < upper ? minus(`${lower.toFixed(2)} to ${upper.toFixed(2)}`) : "empty",
      tally: [1, -1, 0].map(count).join(" / "),
    };
    for (const [id, text] of Object.entries(texts)) {
      // Unchanged text is left alone, or a screen reader would repeat it at every frame.
      if (element(id).textContent !== text) element(id).textContent = text;
    }
    slider.setAttribute("aria-valuetext", `${frame.stage}, at time ${texts.clock}`);

    const marker = {
      size: 10,
      color: frame.choices.map((choice) => looks[choice].color),
      symbol: frame.choices.map((choice) => looks[choice].symbol),
    };
    const seen = replay.paths.map((path) => path.slice(0, frame.step + 1));
    const lines = seen.map((y, agent) => ({
      x: replay.times, y, mode: "lines", hoverinfo: "skip", line: { width: 1, color: marker.color[agent] },
    }));
    const heads = {
      x: seen.map((y) => replay.times[y.length - 1]), y: seen.map((y) => y.at(-1)),
      mode: "markers", marker, hovertemplate: "%{y:.2f}<extra></extra>",
    };
    const reach = 1.1 * Math.max(...replay.paths.flat().map(Math.abs));
    const across = { xref: "paper", x0: 0, x1: 1, layer: "below" };
    draw("paths", [...lines, heads], {
      xaxis: { title: { text: "Time" }, range: [0, 1.04 * replay.times.at(-1)], showgrid: false },
      yaxis: { title: { text: "Private belief" }, range: [-reach, reach] },
      shapes: [{ ...across, type: "rect", y0: lower, y1: upper, fillcolor: colours.band, opacity: 0.25, line: { width: 0 } }],
    });
    const far = 1.15 * Math.max(...replay.frames.flatMap((each) => each.totals.map(Math.abs)));
    draw("totals", [{ x0: 1, y: frame.totals, mode: "markers", marker, hovertemplate: "%{y:.2f}<extra></extra>" }], {
      xaxis: { title: { text: "Agent" }, range: [0.3, replay.size + 0.7], showgrid: false },
      yaxis: { title: { text: "Total belief" }, range: [-far, far], showgrid: false },
      shapes: [-1, 1].map((y) => ({ ...across, type: "line", y0: y, y1: y, line: { dash: "dash", width: 1, color: colours.ink } })),
    });
  }

  function pause() {
    clearTimeout(timer);
    timer = null;
    element("play").textContent = "Play";
  }

  function play(index) {
    show(index);
    if (index === replay.frames.length - 1) return pause();
    element("play").textContent = "Pause";
    timer = setTimeout(() => play(index + 1), replay.frames[index].stage === "Gathering" ? QUICK : SLOW);
  }

  element("play").addEventListener("click", () => (timer === null ? play((slider.valueAsNumber + 1) % replay.frames.length) : pause()));
  element("restart").addEventListener("click", choose);
  element("next").addEventListener("click", () => {
    pause();
    const next = replay.frames.findIndex((frame, index) => index > slider.valueAsNumber && frame.stage !== "Gathering");
    show(Math.max(next, 0));
  });
  slider.addEventListener("input", () => {
    pause();
    show(slider.valueAsNumber);
  });
  element("story").addEventListener("change", choose);
  element("agents").addEventListener("change", choose);
  choose();
}
