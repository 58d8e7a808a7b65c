// Runs a word through the DFA.
function run(symbols, position) {
  const state = symbols.slice(0, position).reduce((state, symbol) => next(data.dfa, state, symbol), data.dfa.starts[0]);
  return { state, verdict: position < symbols.length ? "" : data.dfa.outputs[state] ? "accepted" : "rejected" };
}
