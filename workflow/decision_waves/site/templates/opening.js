{
  // A link to a figure opens it over the page, and a link to a statement unfolds it.
  function reveal() {
    const target = element(location.hash.slice(1));
    if (target?.matches(".thumbnails > li")) target.querySelector("dialog").showModal();
    if (!target?.matches("details")) return;
    for (let fold = target; fold; fold = fold.parentElement.closest("details")) fold.open = true;
    target.scrollIntoView();
  }

  addEventListener("click", (event) => {
    if (event.target.matches("dialog")) return event.target.close(); // on the backdrop
    const link = event.target.closest(".thumbnails > li > a, a[href^='#figure-']");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const figure = link.hash ? element(link.hash.slice(1)) : link.parentElement;
    figure.querySelector("dialog").showModal();
  });
  addEventListener("hashchange", reveal);
  element("print").addEventListener("click", () => print());
  reveal();
}
