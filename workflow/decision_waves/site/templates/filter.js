{
  const statements = [...document.querySelectorAll(".statements > li")];

  function filter() {
    const wanted = element("verdict").value;
    for (const item of statements) item.hidden = wanted !== "" && item.dataset.verdict !== wanted;
    const count = statements.filter((item) => !item.hidden).length;
    element("shown").textContent = `${count} of ${statements.length}, with the findings' parts and those set apart`;
  }

  // A link to a claim opens it, even if the filter had hidden it.
  function reveal() {
    const target = element(location.hash.slice(1));
    if (!target?.matches("details")) return;
    element("verdict").value = "";
    filter();
    target.open = true;
    target.scrollIntoView();
  }

  element("verdict").addEventListener("change", filter);
  addEventListener("hashchange", reveal);
  filter();
  reveal();
}
