// Cuts a word into tokens, as `Lexer::tokens` does.

// What `scanner` says in `state`, in front of `symbol`, which is undefined at the end.
function output(scanner, state, symbol) {
  const said = scanner.outputs[state] ?? null;
  return Array.isArray(said) ? said.at(symbol === undefined ? -1 : column(scanner, symbol)) : said;
}

// The states of `scanner` from `start` on, as far as it reads the symbols from `at` on.
function scan(scanner, start, symbols, at) {
  const states = [];
  for (let state = start; state !== null; state = at < symbols.length ? next(scanner, state, symbols[at++]) : null) {
    states.push(state);
  }
  return states;
}

// The states that a token at `at` passes in `mode`, and the rule and the end of the longest match.
function longest(symbols, at, mode) {
  const { dfa, leading, trailing } = data;
  const behind = leading && output(leading, scan(leading, leading.starts[0], symbols.slice(0, at), 0)[at]);
  const states = scan(dfa, dfa.starts[(behind ?? 0) + mode], symbols, at);
  for (let end = at + states.length - 1; end > at; end--) {
    const isFound = context => scan(trailing, trailing.starts[context], symbols, end - 1)
      .some((state, step) => step > 0 && output(trailing, state, symbols[end - 1 + step]) !== null);
    const candidates = data.candidates[output(dfa, states[end - at], symbols[end])] ?? [];
    const winner = candidates.find(([, tests]) => tests.every(([context, isWanted]) => isFound(context) === isWanted));
    if (winner) return { states, rule: data.rules[winner[0]], end };
  }
  return { states };
}

// The tokens that end up to `position`, and the state of the token in hand.
function run(symbols, position) {
  const [modes, tokens] = [[0], []];
  const show = part => JSON.stringify(data.readsBytes ? new TextDecoder().decode(Uint8Array.from(part)) : part.map(code => String.fromCodePoint(code)).join(""));
  for (let at = 0; ;) {
    const { states, rule, end } = longest(symbols, at, modes.at(-1));
    const result = (...last) => ({ state: states[position - at] ?? null, verdict: [...tokens, ...last].join(", ") });
    if (!rule) return position < symbols.length && position - at < states.length || position === 0 ? result() : result(`no rule matches at ${show(symbols.slice(at))}`);
    if (position < end) return position === 0 ? result() : result(`now in ${rule.phrase}`);
    tokens.push(`${rule.name} ${show(symbols.slice(at, end))}`);
    if (rule.pops && rule.pushes === null && modes.length === 1) return result("there is no mode to return to");
    if (position === end) return result();
    if (rule.pops) modes.pop();
    if (rule.pushes !== null) modes.push(rule.pushes);
    at = end;
  }
}
