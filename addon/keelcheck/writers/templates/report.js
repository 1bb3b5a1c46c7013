const form = document.getElementById("filters");
const [search, status, domain, shown] = ["search", "status", "domain", "shown"].map((id) => document.getElementById(id));
const items = [...document.querySelectorAll(".item")].map((node) => ({ node, text: node.textContent.toLowerCase() }));

function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const active = Boolean(words.length || status.value || domain.value);
  for (const { node, text } of items) {
    node.hidden = !(
      (!status.value || node.dataset.status === status.value) &&
      (!domain.value || node.dataset.domain.split(" ").includes(domain.value)) &&
      words.every((word) => text.includes(word))
    );
  }
  for (const group of document.querySelectorAll(".filtered, .group")) {
    group.hidden = !group.querySelector(".item:not([hidden])");
    if (group.matches(".group")) group.open = active;
  }
  for (const gallery of document.querySelectorAll("#curves, #plans, .index")) gallery.hidden = active;
  shown.value = active ? `${items.filter(({ node }) => !node.hidden).length} of ${items.length} shown` : "";
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
// Paper cannot be clicked. The long lists of passes print only where the reader has opened them.
addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("#supply details, #surveyor details")) details.open = true;
});
