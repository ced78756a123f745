"use strict";
const form = document.getElementById("filter");
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const folded = (text) => text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
const targetOf = (link) => document.getElementById(link.hash.slice(1));

// Only what belongs to the claim is searched, not the wording that every claim shares.
const claims = all(".claim").map((element) => ({
  element,
  paper: element.closest(".paper").id,
  text: folded([element.dataset.keywords, ...all(":scope > summary, .note", element).map((part) => part.textContent)].join(" ")),
}));

// A phrase such as "Theorem 3" is looked for whole, and word by word only if no claim has it.
function search(query) {
  const phrase = folded(query).trim();
  const terms = claims.some(({ text }) => text.includes(phrase)) ? [phrase] : phrase.split(" ");
  return (text) => terms.every((term) => text.includes(term));
}

function applyFilter() {
  const { words, verdict, paper, shown } = form.elements;
  const isFound = search(words.value);
  const isNarrowed = Boolean(words.value.trim() || verdict.value);
  for (const claim of claims) {
    const hasVerdict = !verdict.value || claim.element.dataset.verdict === verdict.value;
    claim.element.hidden = !(hasVerdict && (!paper.value || claim.paper === paper.value) && isFound(claim.text));
  }
  for (const entry of all(".entry")) entry.hidden = targetOf(entry.querySelector("a"))?.hidden ?? false;
  const countIn = (root, selector) => all(`${selector}:not([hidden])`, root).length;
  for (const group of all(".group")) group.hidden = countIn(group, ".entry") === 0;
  for (const link of all(".jumps a")) {
    link.querySelector(".count").textContent = countIn(targetOf(link), ".entry");
    link.parentElement.hidden = targetOf(link).hidden;
  }
  const isFiltered = isNarrowed || Boolean(paper.value);
  for (const section of all(".paper")) section.hidden = isFiltered && countIn(section, ".claim") === 0;
  const count = countIn(document, ".claim");
  document.getElementById("findings").hidden = isFiltered && countIn(document, ".entry") === 0;
  document.getElementById("no-match").hidden = !isFiltered || count > 0;
  document.body.classList.toggle("filtered", isNarrowed);
  shown.value = `${count} of ${claims.length} shown`;
}

function clearFilter() {
  for (const name of ["words", "verdict", "paper"]) form.elements[name].value = "";
  applyFilter();
}

// A link leads to its claim even when that is closed or filtered out.
function reveal(target) {
  if (!target) return;
  if (target.closest("[hidden]")) clearFilter();
  if (target.matches(".claim")) target.open = true;
  target.scrollIntoView();
}

form.hidden = false;
form.addEventListener("input", () => {
  applyFilter();
  const main = document.querySelector("main");
  if (main.getBoundingClientRect().top < 0) scrollBy(0, main.getBoundingClientRect().top);
});
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("reset", clearFilter);
form.elements.unfold.addEventListener("click", ({ target }) => {
  const opens = target.textContent === "Open all";
  for (const details of all(opens ? ".paper details" : ".claim")) details.open = opens;
  target.textContent = opens ? "Close all" : "Open all";
});
document.addEventListener("click", ({ target }) => {
  const link = target.closest('a[href^="#"]');
  if (link && link.hash === location.hash) reveal(targetOf(link));
});
addEventListener("hashchange", () => reveal(targetOf(location)));
addEventListener("pageshow", applyFilter);
applyFilter();
reveal(targetOf(location));
