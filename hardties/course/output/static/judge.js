// Decides whether what the reader has chosen is a solution. Nothing here touches the page.
//
// A `problem` is the JSON that script_data.py writes for a source or a target:
//
//   parts   its men, vertices, clauses and so on, by number
//   links   the elements that a solution may hold, such as pairs; the number of one is its index
//   rules   the definition of a solution, with the fields of the Python class Rules
//   flaws   in place of the rules: what is wrong with each of many attempts, or "" if nothing is
//
// `chosen` is always a list of the numbers of links, in increasing order.
"use strict";

/** The key of a set of links in the tables that Python has written, as in "0,3,4". */
function tableKey(chosen) {
  return chosen.join(",");
}

/** A map from each part that has a chosen link to that link. */
function linksByPart(problem, chosen) {
  const linkOf = new Map();
  for (const number of chosen) {
    const link = problem.links[number];
    for (const part of link.parts) linkOf.set(part, link);
  }
  return linkOf;
}

/** The rank that a part gives to one of its links. A lower rank is better. */
function rankOf(link, part) {
  return link.ranks[link.parts.indexOf(part)];
}

/** The numbers of the blocking pairs. In a graph, these are the edges that could be added. */
function blockingLinks(problem, linkOf) {
  function wouldTake(part, link) {
    if (!linkOf.has(part)) return true;
    return rankOf(link, part) < rankOf(linkOf.get(part), part);
  }

  const blocking = [];
  for (const [number, link] of problem.links.entries()) {
    if (link.parts.every((part) => wouldTake(part, link))) blocking.push(number);
  }
  return blocking;
}

/** The requirements of which no link is chosen, such as that a certain man is matched. */
function unmetRequirements(problem, chosen) {
  const unmet = [];
  for (const [message, parts, links] of problem.rules.needs) {
    const isMet = links.some((number) => chosen.includes(number));
    if (!isMet) unmet.push({ message, parts });
  }
  return unmet;
}

/** What the question measures, such as the size or the regret. */
function measuredValue(problem, chosen) {
  const costs = chosen.map((number) => problem.links[number].cost);
  if (problem.rules.worst) return Math.max(0, ...costs);
  // Costs are negative only in the difference between the men's ranks and the women's.
  const total = costs.reduce((sum, cost) => sum + cost, 0);
  return Math.abs(total);
}

/**
 * The verdict on the chosen links. Its field `solved` is undefined if the page cannot tell, and
 * its other fields hold the reasons.
 */
function judge(problem, chosen) {
  return problem.rules ? judgeByRules(problem, chosen) : judgeByTable(problem, chosen);
}

function judgeByRules(problem, chosen) {
  const { virtue, least, most } = problem.rules;
  const linkOf = linksByPart(problem, chosen);
  // `virtue` is the word "stable" or "maximal". If it is empty, nothing can block.
  const blocking = virtue ? blockingLinks(problem, linkOf) : [];
  const unmet = unmetRequirements(problem, chosen);
  const value = measuredValue(problem, chosen);
  const isTooLow = least !== null && value < least;
  const isTooHigh = most !== null && value > most;
  const solved = blocking.length === 0 && unmet.length === 0 && !isTooLow && !isTooHigh;
  return { solved, blocking, unmet, value, isTooLow, linkOf };
}

function judgeByTable(problem, chosen) {
  const flaw = problem.flaws[tableKey(chosen)];
  const solved = flaw === undefined ? undefined : flaw === "";
  return { solved, blocking: [], unmet: [], flaw };
}

/**
 * The chosen links after a click on one: without it if it was chosen, and otherwise with it.
 * If the problem has rules, a new link displaces those with which it shares a part.
 */
function withLinkToggled(problem, chosen, clicked) {
  const takenParts = problem.rules ? problem.links[clicked].parts : [];
  const sharesAPart = (number) =>
    problem.links[number].parts.some((part) => takenParts.includes(part));
  const kept = chosen.filter((number) => number !== clicked && !sharesAPart(number));
  if (chosen.includes(clicked)) return kept;
  return [...kept, clicked].sort((a, b) => a - b);
}
