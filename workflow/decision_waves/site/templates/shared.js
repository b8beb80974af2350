const { grid, replays, series, colours } = JSON.parse(document.getElementById("data").textContent);
const element = (id) => document.getElementById(id);
const minus = (text) => text.replaceAll("-", "−");

const room = (chart) => ({ width: chart.clientWidth, height: chart.clientHeight });
// Plotly's own resizing misses a chart that is hidden while the screen turns.
const resizing = new ResizeObserver((entries) => {
  for (const { target } of entries) if (target.clientWidth) Plotly.relayout(target, room(target));
});

function draw(id, traces, layout) {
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
