const explorer = (() => {
  const form = element("choice");
  const inputs = all("#choice [name]");
  const FATES = Object.keys(series).filter((name) => name.startsWith("agents_"));
  const LABELS = { drift: "α", diffusion: "D", threshold: "θ", size: "N" };
  const LAST_ODD = grid.sizes.findLast((size) => size % 2 === 1);
  // Each slider stops at round values, about evenly spaced in their logarithm. Moved alone, it stays on the grid.
  const ROUND = [0.01, 0.1, 1, 10].flatMap((unit) => [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8].map((each) => Number((each * unit).toPrecision(2))));
  const within = (low, high) => ROUND.filter((each) => each >= low && each <= high);
  const [LOWEST, HIGHEST] = [grid.computed[0], grid.computed.at(-1)];
  const STOPS = { drift: within(LOWEST, HIGHEST), diffusion: within(1 / HIGHEST, 1 / LOWEST), threshold: within(LOWEST, HIGHEST), size: grid.sizes };
  const sliderOf = (input) => element(`slider-${input.name}`);
  const percent = (value) => `${(100 * value).toFixed(1)}%`;
  const twoDigits = (value) => (value < 10 ? value.toPrecision(2) : String(Number(value.toPrecision(2))));

  // A number outside a range, with enough digits to show that it is.
  function beyond(value, low, high) {
    return [3, 4, 6, 12].map((digits) => Number(value.toPrecision(digits))).find((each) => each < low || each > high);
  }

  // The value at x on straight lines through the points, with x on a logarithmic scale.
  function between(xs, value, x) {
    const right = Math.max(1, xs.findIndex((each) => each >= x * (1 - 1e-9)));
    const share = Math.log(x / xs[right - 1]) / Math.log(xs[right] / xs[right - 1]);
    return (1 - share) * value(right - 1) + share * value(right);
  }

  // Only even groups can tie, so a size is looked up among those of its own parity.
  function atSize(curve, size) {
    const parity = size <= LAST_ODD ? size % 2 : 0;
    const alike = grid.sizes.filter((each) => each % 2 === parity);
    return between(alike, (index) => curve[grid.sizes.indexOf(alike[index])], size);
  }

  function plot(id, curves, names, size, yaxis, format, look) {
    const traces = names.map((name) => ({
      x: grid.sizes, y: curves[name], name: series[name][0], mode: "lines",
      line: { color: series[name][1], width: look.stackgroup ? 0 : 2 }, fillcolor: series[name][1],
      hovertemplate: `%{y:${format}}`, ...look,
    }));
    const chosen = { type: "line", x0: size, x1: size, yref: "paper", y0: 0, y1: 1, line: { dash: "dot", width: 1.5, color: colours.ink } };
    draw(id, traces, {
      showlegend: true,
      legend: { orientation: "h", yanchor: "bottom", y: 1.01, traceorder: "normal", font: { size: 11 } },
      margin: { l: 55, r: 20, t: 75, b: 45 },
      hovermode: "x unified",
      xaxis: { title: { text: "Group size, N" }, type: "log", dtick: 1, hoverformat: ",d", range: [0, Math.log10(grid.sizes.at(-1))] },
      yaxis,
      shapes: size <= grid.sizes.at(-1) ? [chosen] : [],
    });
  }

  function readOut(entries) {
    element("values").replaceChildren(...entries.map(([name, label, text]) => {
      const [box, term, value] = ["div", "dt", "dd"].map((tag) => document.createElement(tag));
      [term.textContent, value.textContent, value.dataset.series] = [label, text, name];
      box.append(term, value);
      return box;
    }));
  }

  // The fields are text. A browser's number field drops a comma in silence, and reads 1,5 as 15.
  function problemWith({ name, value }) {
    const [text, label] = [value.trim(), LABELS[name]];
    const [number, example] = [Number(text), name === "size" ? 1000 : 0.5];
    if (text === "") return `${label} is empty.`;
    if (/^[\d.]*,[\d,.]*$/.test(text)) return `${label} has a comma. Write 0.5 for a half, and 1000 for a thousand.`;
    if (/^[\d.]+ *\/ *[\d.]+$/.test(text)) return `${label} is written as a fraction. Write it like ${example}.`;
    if (/^[-−]\.?\d/.test(text) || /^\+?0+\.?0*$/.test(text)) return `${label} must be above zero.`;
    if (!/^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return `${label} cannot be read as a number. Write it like ${example}.`;
    if (name !== "size") return number >= 1e-12 && number <= 1e12 ? "" : `${label} must lie between 1e-12 and 1e12.`;
    if (/^[1-9]\d{0,2}\.\d{3}$/.test(text)) return "N has a point. Write 1000 for a thousand.";
    return Number.isInteger(number) && number >= 1 && number <= 1e7 ? "" : "N must be a whole number from 1 to 10 million.";
  }

  // To the stop nearest to what the box holds.
  function moveSlider(input) {
    const distances = STOPS[input.name].map((stop) => Math.abs(Math.log(stop / Number(input.value))));
    sliderOf(input).value = distances.indexOf(Math.min(...distances));
    sliderOf(input).setAttribute("aria-valuetext", input.value);
  }

  function update() {
    const [drift, diffusion, threshold, size] = inputs.map((input) => Number(input.value));
    const problems = inputs.map(problemWith);
    inputs.forEach((input, index) => input.setAttribute("aria-invalid", problems[index] !== ""));
    inputs.filter((_, index) => problems[index] === "").forEach(moveSlider);
    const valid = problems.every((problem) => problem === "");
    const kappa = Number(((drift * threshold) / diffusion).toPrecision(12));
    const covered = valid && kappa >= LOWEST && kappa <= HIGHEST;
    const say = (text) => (element("place").textContent = text);
    element("curves").hidden = !covered;
    readOut([]);
    const computable = valid && kappa >= 0.001 && kappa <= 30;
    element("yourself").hidden = !computable;
    for (const { name, value } of inputs) element(`flag-${name}`).textContent = Number(value);
    if (!valid) return say(problems.join(" ").trim());
    if (!computable) return say(`κ = ${beyond(kappa, 0.001, 30)} lies outside the model's limits of 0.001 to 30.`);
    if (!covered) return say(`κ = ${beyond(kappa, LOWEST, HIGHEST)} lies outside the charts' range of ${LOWEST} to ${HIGHEST}. Try the command below.`);

    const curves = {};
    for (const [name, table] of Object.entries(grid.values)) {
      const scale = name.endsWith("_time") ? threshold ** 2 / diffusion : 1;
      curves[name] = grid.sizes.map((_, column) => scale * between(grid.kappas, (row) => table[row][column], kappa));
    }
    const share = (text) => ({ title: { text }, tickformat: ".0%" });
    plot("accuracy", curves, ["accuracy", "accuracy_first"], size, { ...share("Accuracy"), tickformat: ".1~%" }, ".1%", {});
    plot("time", curves, ["mean_decision_time", "mean_first_time"], size, { title: { text: "Mean decision time" }, rangemode: "tozero" }, ".2g", {});
    plot("fates", curves, FATES, size, { ...share("Share of agents"), range: [0, 1] }, ".1%", { stackgroup: "fates" });
    if (size > grid.sizes.at(-1)) return say(`N = ${size} lies outside the charts' range of 1 to ${grid.sizes.at(-1)}. Try the command below.`);

    const exact = grid.sizes.includes(size) && grid.computed.includes(kappa);
    say(`κ = ${Number(kappa.toPrecision(3))} and N = ${size}: ${exact ? "computed in advance" : "interpolated between values computed in advance"}.`);
    const at = (name) => atSize(curves[name], size);
    readOut([
      ["accuracy", "Accuracy: agents who choose right", percent(at("accuracy"))],
      ["mean_decision_time", "Mean decision time", twoDigits(at("mean_decision_time"))],
      ...FATES.map((name) => [name, series[name][0], percent(at(name))]),
    ]);
  }

  for (const input of inputs) {
    const [slider, stops] = [sliderOf(input), STOPS[input.name]];
    slider.max = stops.length - 1;
    slider.addEventListener("input", () => (input.value = stops[slider.valueAsNumber]));
  }
  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());

  const given = new URLSearchParams(location.search);
  for (const input of inputs) input.value = given.get(input.name) ?? input.defaultValue;
  update();

  // The values that differ from the defaults, as the query of an address.
  const changed = () => inputs.filter((input) => input.value !== input.defaultValue);
  return { query: () => String(new URLSearchParams(changed().map((input) => [input.name, input.value]))) };
})();
