// The browser keeps the history and the scroll position. Only the reader's acts change the address:
//
//   ?drift=2&size=5        the explorer's values
//   #explore, #claim-NAME  a section, or the statement that was opened last
//   #figure-NAME           a figure, open over the page
{
  const named = () => element(location.hash.slice(1) || "findings");
  const dialogNamed = () => (named() ? named().querySelector(":scope > dialog") : element("missing"));
  const offset = (place) => place.getBoundingClientRect().top;

  // The open folds are noted too, since a reload restores the scroll position but not them.
  function write(hash, pressedAt) {
    const address = Object.assign(new URL(location), { search: explorer.query(), hash });
    history.replaceState({ ...history.state, open: all("details[open]").map((fold) => fold.id), pressedAt }, "", address);
  }

  function show() {
    for (const fold of all("details")) fold.open ||= fold.contains(named()) || history.state?.open?.includes(fold.id);
    for (const dialog of all("dialog[open]")) if (dialog !== dialogNamed()) dialog.close();
    element("sought").textContent = location.hash;
    dialogNamed()?.showModal();
  }

  addEventListener("click", (event) => {
    const [link, fold] = [event.target.closest("a"), event.target.closest("summary")?.parentElement];
    // The second click of a double-click would land on whatever the first one opened or uncovered.
    if (event.detail > 1 && event.target.closest("a, summary, dialog")) return event.preventDefault();
    if (event.target.matches("dialog")) return event.target.close(); // on the backdrop
    if (fold) {
      event.preventDefault();
      fold.open = !fold.open;
      return write((fold.open ? fold : fold.parentElement.closest("details, section")).id);
    }
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const figure = !link.closest("dialog") && link.getAttribute("href").match(/^files\/(.*)\.png$/)?.[1];
    if (!figure && !link.matches("[href^='#']")) return;
    // Back alone can miss: a fold above may have opened since, or Chromium may go to the top of the section.
    const near = all("main > *, details:not(details:not([open]) *)").findLast((each) => offset(each) < innerHeight / 2);
    write(location.hash, near && [near.id, offset(near)]);
    if (figure) {
      event.preventDefault();
      history.pushState({ open: history.state.open, overPage: true }, "", `#figure-${figure}`);
      show();
    } else if (link.hash === location.hash) history.pushState(null, ""); // or the link would replace this entry
  });

  addEventListener("popstate", () => {
    const [id, top] = history.state?.pressedAt ?? [];
    show();
    write(location.hash);
    if (id) requestAnimationFrame(() => scrollBy(0, offset(element(id)) - top));
  });
  for (const dialog of all("dialog")) {
    dialog.addEventListener("close", () => {
      if (dialog.open || dialog !== dialogNamed()) return;
      history.state?.overPage ? history.back() : write(dialog.closest("section")?.id ?? "");
    });
  }
  // Browsers ration changes of address, so a drag is written only at its end.
  for (const input of all("#choice input")) input.addEventListener(input.type === "range" ? "change" : "input", () => write("explore"));
  show();
}
