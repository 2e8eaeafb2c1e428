"use strict";

const form = document.getElementById("filter:form");
if (form) {
  const rows = [...document.querySelectorAll(".verdicts tbody tr")];
  const { verdict, search, shown } = form.elements;
  const plain = (text) => text.toLowerCase().replace(/[\s-]+/g, " ").trim();
  const filter = () => {
    const wanted = plain(search.value);
    for (const row of rows) {
      const hasVerdict = !verdict.value || row.dataset.verdicts.split(" ").includes(verdict.value);
      row.hidden = !(hasVerdict && plain(`${row.cells[0].textContent} ${row.dataset.words}`).includes(wanted));
    }
    shown.value = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
  };
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  filter();
}

// A command wraps between its words, not at their hyphens.
for (const command of document.querySelectorAll(".command")) {
  const span = (word) => Object.assign(document.createElement("span"), { textContent: word });
  command.replaceChildren(...command.textContent.split(/(?<= )/).map(span));
}

// Where the graph is wider than the screen, start in its middle.
const frame = document.querySelector(".graph")?.parentElement;
frame?.scrollTo((frame.scrollWidth - frame.clientWidth) / 2, 0);

// A link to a folded claim unfolds it.
const reveal = (fragment) => {
  const target = document.getElementById(fragment.slice(1));
  for (let node = target; node; node = node.parentElement) if (node.tagName === "DETAILS") node.open = true;
  target?.scrollIntoView();
};
addEventListener("hashchange", () => reveal(location.hash));
reveal(location.hash);

// On paper, every finding is in full. Anything else prints as the reader has folded it.
let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = [...document.querySelectorAll(".erratum:not([open])")];
  for (const details of unfolded) details.open = true;
});
addEventListener("afterprint", () => {
  for (const details of unfolded) details.open = false;
});
