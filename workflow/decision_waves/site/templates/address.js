// The address describes what is shown. Whatever the reader does is written to it by `go`, and `show`
// makes the page follow it. So Back, Forward, a reload and a copied link need nothing of their own.
//
//   ?drift=2&size=5        the explorer's values
//   #explore, #claim-NAME  the place: a section, or the one statement or fold that is open
//   #PLACE/figure-NAME     a figure, open over that place
//   #figure-NAME           a figure, open over the gallery
//
// The history's state is how far the place lies below the top of the window.
{
  const all = (selector) => [...document.querySelectorAll(selector)];
  const [sections, folds, dialogs] = ["main > *", "#claims details", "dialog"].map(all);
  const offset = (place) => place.getBoundingClientRect().top;
  const dialogOf = (id) => dialogs.find((dialog) => dialog.parentElement.id === id);

  function read() {
    const [name, ...rest] = location.hash.replace(/^#figure-/, "#gallery/figure-").slice(1).split("/");
    const place = element(name)?.closest("main [id]") ?? sections[0];
    return { place, figure: dialogOf(rest.join("/")) };
  }

  function go(method, place, figure) {
    const hash = figure ? `${place.id}/${figure.parentElement.id}`.replace(/^gallery\//, "") : place.id;
    const address = Object.assign(new URL(location), { search: explorer.query(), hash });
    history[method](offset(place), "", address);
    show();
  }

  function show() {
    const { place, figure } = read();
    explorer.show(new URLSearchParams(location.search));
    for (const fold of folds) fold.open = fold.contains(place);
    for (const dialog of dialogs) if (dialog !== figure) dialog.close();
    if (figure && !figure.open) figure.showModal();
    if (history.state !== null) return scrollBy(0, offset(place) - history.state);
    place.scrollIntoView();
    history.replaceState(offset(place), "");
  }

  // The section that fills most of the window, or else an open statement that is still in sight.
  function placeInView() {
    const { place } = read();
    const section = sections.findLast((each) => offset(each) < innerHeight / 2) ?? sections[0];
    const { top, bottom } = place.getBoundingClientRect();
    return section.contains(place) || (place.open && top < innerHeight && bottom > 0) ? place : section;
  }

  // The browser itself folds statements, closes figures and scrolls. This brings the address up to date.
  function catchUp() {
    const { place, figure } = read();
    const toggled = folds.findLast((fold) => fold.open !== fold.contains(place));
    if (toggled) go("pushState", toggled.open ? toggled : toggled.parentElement.closest("details, section"));
    else if (figure && !figure.open) go("pushState", place);
    else if (!figure && Math.abs(offset(place) - history.state) > 1) go("replaceState", placeInView());
  }

  addEventListener("click", (event) => {
    if (event.target.matches("dialog")) return event.target.close(); // on the backdrop
    const name = event.target.closest("a:not(dialog a)")?.getAttribute("href").match(/^files\/(.*)\.png$/)?.[1];
    if (!name || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    catchUp();
    go("pushState", read().place, dialogOf(`figure-${name}`));
  });

  // Browsers ration changes of address, so a scroll or a drag is written only once it rests.
  let resting;
  addEventListener("scroll", () => {
    clearTimeout(resting);
    resting = setTimeout(catchUp, 100);
  });
  for (const input of all("#choice input")) {
    input.addEventListener(input.type === "range" ? "change" : "input", () => go("replaceState", element("explore")));
  }
  for (const type of ["toggle", "close"]) addEventListener(type, catchUp, { capture: true });

  history.scrollRestoration = "manual";
  addEventListener("popstate", show);
  addEventListener("load", show); // by when the article's pictures have taken their room
  show();
}
