const { grid, replays, series, colours } = JSON.parse(document.getElementById("data").textContent);
const element = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const minus = (text) => text.replaceAll("-", "−");

if (!window.Plotly) {
  for (const charts of all(".charts")) {
    charts.className = "notice";
    charts.textContent = "The charts cannot be drawn, because plotly.min.js did not load. It belongs in the same folder as this page.";
  }
}

const room = (chart) => ({ width: chart.clientWidth, height: chart.clientHeight });
// Plotly's own resizing misses a chart that is hidden while the screen turns.
const resizing = new ResizeObserver((entries) => {
  for (const { target } of entries) if (target.clientWidth) Plotly.relayout(target, room(target));
});

function draw(id, traces, layout) {
  if (!window.Plotly) return;
  const axis = { fixedrange: true, zeroline: false, automargin: true };
  Plotly.react(
    id,
    traces,
    {
      ...room(element(id)),
      margin: { l: 50, r: 12, t: 12, b: 45 },
      font: { color: colours.ink, family: "system-ui, sans-serif" },
      showlegend: false,
      ...layout,
      xaxis: { ...axis, ...layout.xaxis },
      yaxis: { ...axis, ...layout.yaxis },
    },
    { displayModeBar: false },
  );
  resizing.observe(element(id));
}
