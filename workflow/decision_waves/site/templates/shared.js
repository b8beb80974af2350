const { grid, replays, series, colours } = JSON.parse(document.getElementById("data").textContent);
const element = (id) => document.getElementById(id);
const minus = (text) => text.replaceAll("-", "−");

function draw(id, traces, layout) {
  const axis = { fixedrange: true, zeroline: false, automargin: true };
  Plotly.react(
    id,
    traces,
    {
      margin: { l: 50, r: 12, t: 12, b: 45 },
      font: { color: colours.ink, family: "system-ui, sans-serif" },
      showlegend: false,
      ...layout,
      xaxis: { ...axis, ...layout.xaxis },
      yaxis: { ...axis, ...layout.yaxis },
    },
    { displayModeBar: false, responsive: true },
  );
}
