"use strict";
const element = id => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const input = element("word");

// The word's symbols as numbers, and how many of them have been read.
let symbols = [];
let position = 0;

const column = (dfa, symbol) => dfa.intervals.findLast(([first]) => first <= symbol)[1];

function next(dfa, state, symbol) {
  const wanted = column(dfa, symbol);
  return dfa.edges[state]?.find(edge => edge[0] === wanted)?.[1] ?? null;
}

function cell(symbol, place) {
  const span = document.createElement("span");
  const isShown = symbol > 32 && (symbol < 127 || !data.readsBytes);
  span.textContent = isShown ? String.fromCodePoint(symbol) : symbol === 32 ? "␣" : symbol.toString(16).padStart(2, "0");
  span.classList.toggle("read", place < position);
  return span;
}

function show(wanted) {
  position = Math.max(0, Math.min(wanted, symbols.length));
  const { state, verdict } = run(symbols, position);
  for (const view of data.views) {
    const lit = view.lit[state] ?? [];
    for (const circle of document.querySelectorAll(`[data-stage="${view.stage}"] [data-state]`)) {
      circle.classList.toggle("lit", lit.includes(Number(circle.dataset.state)));
    }
    const names = lit.map(number => view.names[number]).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    for (const list of document.querySelectorAll(`[data-states="${view.stage}"]`)) {
      list.textContent = names.length === 0 ? "∅" : names.length === 1 ? names[0] : `{${names.join(",")}}`;
    }
  }
  const tape = element("tape");
  tape.replaceChildren(...symbols.map(cell));
  tape.scrollLeft = (tape.children[position - 1]?.offsetLeft ?? 0) - tape.clientWidth / 2;
  element("verdict").textContent = `Read ${position} of ${symbols.length}${verdict && ": "}${verdict}`;
}

function restart() {
  symbols = data.readsBytes ? [...new TextEncoder().encode(input.value)] : [...input.value].map(text => text.codePointAt(0));
  show(0);
}

input.addEventListener("input", restart);
element("first").addEventListener("click", () => show(0));
element("back").addEventListener("click", () => show(position - 1));
element("last").addEventListener("click", () => show(symbols.length));
element("run").addEventListener("submit", event => {
  event.preventDefault();
  show(position + 1);
});
element("run").addEventListener("keydown", event => {
  // In the box, the left and right keys move the cursor.
  const sideways = event.target === input ? {} : { ArrowLeft: -1, ArrowRight: 1 };
  const distance = { ArrowUp: -1, ArrowDown: 1, ...sideways }[event.key];
  if (distance && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    show(position + distance);
  }
});
restart();
