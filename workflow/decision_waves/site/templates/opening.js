{
  // A link to a figure opens it over the page.
  function reveal() {
    const target = element(location.hash.slice(1));
    if (target?.matches(".thumbnails > li")) target.querySelector("dialog").showModal();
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
  reveal();
}
