// The style sheet and the script of the page. It is whole without the script.

export const STYLE = `
:root { color-scheme: light dark; --ink: #1c2430; --soft: #5a6676; --rule: #d8dde4; --paper: #fff;
  --wash: #f4f6f9; --link: #1553b8; --blocked: #fbd5d2; --incomplete: #fde3b8; --review: #dbe8fb;
  --ready: #d5efd9; --alarm: #b3261e; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e4e8ee; --soft: #9aa6b5; --rule: #38414d; --paper: #14181e; --wash: #1d232b;
    --link: #8db8ff; --blocked: #6b2420; --incomplete: #644613; --review: #213f69; --ready: #1f4a2a;
    --alarm: #ff8f87; }
}
* { box-sizing: border-box; scroll-margin-top: 4rem; }
body { margin: 0; font: 15px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper); }
main, nav { padding: 0 max(1rem, 50vw - 42rem); }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .3rem 1.2rem;
  align-items: center; min-height: 2.8rem; background: var(--wash); border-bottom: 1px solid var(--rule); }
nav input { margin-left: auto; padding: .25rem .5rem; font: inherit; }
h1 { margin: 1.4rem 0 .2rem; font-size: 1.6rem; }
h2 { margin: 2.2rem 0 .6rem; font-size: 1.2rem; }
h3 { margin: 1rem 0 .4rem; font-size: .9rem; color: var(--soft); }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
code, .node { font: 12px ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace; }
code { white-space: pre-wrap; overflow-wrap: anywhere; }
.soft { color: var(--soft); }
.blocked { --state: var(--blocked); } .incomplete { --state: var(--incomplete); }
.review { --state: var(--review); } .ready { --state: var(--ready); } .missing { --state: var(--paper); }
.states { display: grid; grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr)); gap: .6rem; }
.states div { padding: .6rem .9rem; border-radius: 6px; background: var(--state); }
.states b { display: block; font-size: 1.4rem; }
.tag { flex: none; min-width: 6rem; padding: 0 .5rem; border-radius: 4px; text-align: center;
  font-size: .85rem; background: var(--state); }
details { border-bottom: 1px solid var(--rule); }
details > div { padding: 0 1rem .7rem 1.2rem; }
details p { margin: .4rem 0; }
details:target > summary { background: var(--wash); }
summary { display: flex; gap: .7rem; align-items: baseline; padding: .35rem 0; cursor: pointer;
  overflow-wrap: anywhere; }
summary::before { content: "▸"; color: var(--soft); }
details[open] > summary::before { content: "▾"; }
summary .end { flex: none; margin-left: auto; color: var(--soft); }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .25rem 1rem .25rem 0; text-align: left; vertical-align: baseline; }
th, .files td { border-bottom: 1px solid var(--rule); }
.places td:first-child { width: 1%; white-space: nowrap; color: var(--soft); }
.drawings { display: flex; flex-wrap: wrap; gap: 1rem 2rem; align-items: flex-start; overflow-x: auto; }
.drawings svg { flex: none; }
#graph > svg { position: absolute; }
.chips { display: flex; flex-wrap: wrap; gap: 6px; margin: 0 0 1rem; }
.chips a { padding: 4px 8px; border: 1px solid var(--soft); border-radius: 4px; color: var(--ink);
  background: var(--state); }
.chips .missing { border: 1px dashed var(--alarm); color: var(--alarm); }
.node rect { fill: var(--state); stroke: var(--soft); }
.node text { fill: var(--ink); text-anchor: middle; dominant-baseline: central; }
.missing rect { stroke: var(--alarm); stroke-dasharray: 4 2; } .missing text { fill: var(--alarm); }
.frames rect { fill: var(--wash); stroke: var(--rule); }
.arrow { fill: none; stroke: var(--soft); marker-end: url(#head); }
#head { fill: var(--soft); }
.chain { stroke: var(--link); stroke-width: 2; } .guessed { stroke-dasharray: 4 3; }
.faded { opacity: .18; }
[hidden] { display: none !important; }
`;

export const SCRIPT = `
const all = (selector) => [...document.querySelectorAll(selector)];
const search = document.querySelector("input");
const drawn = all("#graph [data-near]");
const rows = all(".row");
const wanted = () => search.value.trim().toLowerCase();
const matches = (element) => element.textContent.toLowerCase().includes(wanted());

function emphasize(id) {
  for (const element of drawn) {
    const { near, id: own } = element.dataset;
    const isNear = own === id || near.split(" ").includes(id);
    element.classList.toggle("faded", id ? !isNear : !matches(element));
  }
}

function filter() {
  for (const row of rows) row.hidden = !matches(row);
  emphasize();
}

function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target?.matches("details")) return;
  target.hidden = false;
  target.open = true;
  target.scrollIntoView();
}

search.hidden = false;
search.addEventListener("input", filter);
for (const event of ["mouseover", "focusin"]) {
  addEventListener(event, ({ target }) => emphasize(target.closest?.("[data-id]")?.dataset.id));
}
addEventListener("hashchange", reveal);
reveal();
`;
