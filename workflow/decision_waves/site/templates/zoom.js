// A tap enlarges an opened figure about the point that was tapped, and another makes it fit again.
for (const button of all(".picture button")) {
  button.addEventListener("click", ({ clientX, clientY, detail }) => {
    if (detail > 1) return;
    const before = button.getBoundingClientRect();
    button.setAttribute("aria-pressed", button.matches("[aria-pressed=false]"));
    const after = button.getBoundingClientRect();
    const shift = (point, side) => after[side] + ((point - before[side]) * after.width) / before.width - point;
    if (detail) button.parentElement.scrollBy(shift(clientX, "left"), shift(clientY, "top")); // a key has no point
  });
  button.closest("dialog").addEventListener("close", () => button.setAttribute("aria-pressed", false));
}
