// The definitions, on the numbered problems that script_data.py writes. Nothing here touches the page.
"use strict";

/** The chosen link of each part that has one. */
function holdings(model, chosen) {
  const held = new Map();
  for (const number of chosen) {
    for (const part of model.links[number].parts) held.set(part, number);
  }
  return held;
}

function rankFor(link, part) {
  return link.ranks[link.parts.indexOf(part)];
}

/** Links that both their parts would rather have. In a graph: edges that could be added. */
function blockers(model, held) {
  const wants = (part, link) =>
    !held.has(part) || rankFor(link, part) < rankFor(model.links[held.get(part)], part);
  return [...model.links.keys()].filter((number) =>
    model.links[number].parts.every((part) => wants(part, model.links[number])),
  );
}

function measured(model, chosen) {
  const costs = chosen.map((number) => model.links[number].cost);
  return model.rules.worst ? Math.max(0, ...costs) : Math.abs(costs.reduce((a, b) => a + b, 0));
}

/** What keeps a choice from being a solution. `solved` is undefined if the page cannot tell. */
function judge(model, chosen) {
  if (!model.rules) {
    const flaw = model.flaws[chosen.join(",")];
    return { blocking: [], unmet: [], flaw, solved: flaw === undefined ? undefined : !flaw };
  }
  const { virtue, needs, least, most } = model.rules;
  const held = holdings(model, chosen);
  const value = measured(model, chosen);
  const faults = {
    blocking: virtue ? blockers(model, held) : [],
    unmet: needs.filter(([, , links]) => !links.some((number) => chosen.includes(number))),
    tooLow: least !== null && value < least,
    tooHigh: most !== null && value > most,
  };
  const solved = Object.values(faults).every((fault) => !(fault.length ?? fault));
  return { ...faults, held, value, solved };
}

/** Choose a link, displacing those that the rules put in its way, or drop it if it was chosen. */
function toggled(model, chosen, number) {
  const parts = model.rules ? model.links[number].parts : [];
  const clashes = (other) => other === number || model.links[other].parts.some((p) => parts.includes(p));
  const kept = chosen.filter((other) => !clashes(other));
  return chosen.includes(number) ? kept : [...kept, number].sort((a, b) => a - b);
}
