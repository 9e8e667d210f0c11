// Brings the scenes to life. Names enter the page as text nodes only, never as markup.

const SIDES = ["source", "target"];
const all = (root, selector) => [...root.querySelectorAll(selector)];

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.flat(Infinity));
  return made;
}

function symbol(model, part) {
  const [, text, letter, sub, sup] = model.parts[part];
  if (!letter) return element("bdi", "sym", text);
  const below = element("sub", "", sub);
  const scripts = sup ? element("span", "stack", element("sup", "", sup), below) : below;
  return element("span", "sym", element("i", "", letter), scripts);
}

/** "a, b and c", out of `total` items of which only the first few are named. */
function series(items, total = items.length) {
  const named = items.slice(0, total > 6 ? 5 : 6);
  if (total > named.length) named.push(`${total - named.length} more`);
  return named.map((item, i) => [i === 0 ? "" : i < named.length - 1 ? ", " : " and ", item]);
}

const symbols = (model, parts, total) => series(parts.map((part) => symbol(model, part)), total);
const write = (paragraph, ...pieces) => paragraph.replaceChildren(...pieces.flat(Infinity));

function flag(board, attribute, className, numbers) {
  for (const item of all(board, `[data-${attribute}]`)) {
    item.classList.toggle(className, numbers.includes(Number(item.dataset[attribute])));
  }
}

function mark(board, { chosen = [], blocking = [], lit = [] }) {
  flag(board, "link", "chosen", chosen);
  flag(board, "link", "blocking", blocking);
  flag(board, "part", "lit", lit);
  for (const button of all(board, "[data-link][data-key]")) {
    button.setAttribute("aria-pressed", button.classList.contains("chosen"));
  }
}

/** One tab stop for a board. Arrow keys move within it, and Enter or Space clicks. */
function enableKeyboard(board) {
  const keys = all(board, "[data-key]");
  const rest = (current) => keys.forEach((key) => (key.tabIndex = key === current ? 0 : -1));
  rest(keys[0]);
  board.addEventListener("focusin", ({ target }) => keys.includes(target) && rest(target));
  board.addEventListener("keydown", (event) => {
    const visible = keys.filter((key) => key.getClientRects().length);
    const here = visible.indexOf(event.target);
    if (here < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    const row = (key) => key.closest("tr") ?? key;
    const heads = visible.filter((key, i) => i === 0 || row(key) !== row(visible[i - 1]));
    const line = heads.findIndex((key) => row(key) === row(event.target));
    const moves = {
      ArrowLeft: visible[here - 1],
      ArrowRight: visible[here + 1],
      ArrowUp: heads[line - 1],
      ArrowDown: heads[line + 1],
      Home: visible[0],
      End: visible.at(-1),
    };
    if (event.key === "Enter" || event.key === " ") {
      event.target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    } else if (event.key in moves) {
      moves[event.key]?.focus();
    } else return;
    event.preventDefault();
  });
}

/** Pointing at a part lights up what it became, or what it came from. */
function explore(scene, boards, data) {
  const status = scene.querySelector(".status");
  const hint = status.textContent;
  const named = (side, part) => {
    const kind = data[side].parts[part][0];
    return [`${kind[0].toUpperCase()}${kind.slice(1)} `, symbol(data[side], part)];
  };

  function light(sources, targets, ...sentence) {
    for (const [side, parts] of [["source", sources], ["target", targets]]) {
      flag(boards[side], "part", "lit", parts);
      flag(boards[side], "mention", "lit", parts);
    }
    write(status, ...sentence);
  }

  function point(side, part) {
    const origin = side === "source" ? part : data.origins[part];
    if (origin === undefined) {
      return light([], [part], named(side, part), " is new, and stands for no single part of the source.");
    }
    const became = Object.keys(data.origins).map(Number).filter((p) => data.origins[p] === origin);
    const total = data.counts[origin];
    let outcome = [" becomes ", symbols(data.target, became, total), "."];
    const unchanged = `${data.target.parts[became[0]]}` === `${data.source.parts[origin]}`;
    if (total === 1 && became.length) outcome[0] += `${data.target.parts[became[0]][0]} `;
    if (total === 1 && unchanged) outcome = " is carried over.";
    if (!became.length) outcome = total ? " lies outside the gadget shown." : " needs no counterpart.";
    light([origin], became, named("source", origin), outcome);
  }

  for (const side of SIDES) {
    for (const type of ["pointerover", "focusin", "click"]) {
      boards[side].addEventListener(type, ({ target }) => {
        const { mention, part } = target.closest("[data-mention], [data-part]")?.dataset ?? {};
        if (mention ?? part) point(side, Number(mention ?? part));
      });
    }
  }
  scene.addEventListener("keydown", ({ key }) => key === "Escape" && light([], [], hint));
}

/** Frames that Python has worked out, shown one at a time. */
function story(scene, boards, { frames }) {
  const captions = all(scene, ".caption");
  const buttons = all(scene, "[data-move]");
  let current = 0;

  function move(by) {
    if (!frames[current + by]) return;
    current += by;
    captions.forEach((caption, i) => caption.classList.toggle("current", i === current));
    for (const side of SIDES) mark(boards[side], frames[current][side]);
    for (const button of buttons) {
      button.setAttribute("aria-disabled", !frames[current + Number(button.dataset.move)]);
    }
  }

  for (const button of buttons) {
    button.addEventListener("click", () => move(Number(button.dataset.move)));
    button.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (by && !event.altKey) move(by);
    });
  }
  move(0);
}

/** Words with a piece in place of each {}. */
const filled = (words, pieces) => words.split("{}").map((text, i) => [text, pieces[i] ?? ""]);

function whyBlocking(model, number, held) {
  const { parts, words } = model.links[number];
  const link = filled(words.replaceAll(" ", "\u00a0"), parts.map((part) => symbol(model, part)));
  const motives = model.rules.pronouns.map((pronoun, i) => {
    if (!held.has(parts[i])) return [pronoun, " is single"];
    const spouse = model.links[held.get(parts[i])].parts[1 - i];
    return [pronoun, " prefers ", symbol(model, parts[1 - i]), " to ", symbol(model, spouse)];
  });
  return motives.length ? [link, " blocks: ", series(motives)] : [link, " can be added"];
}

/** A verdict as a heading and a reason. */
function wording(model, verdict) {
  const { blocking, unmet, value } = verdict;
  if (!model.rules) return verdict.solved ? ["A solution.", ""] : ["No solution:", verdict.flaw];
  const { virtue, least, most } = model.rules;
  const amount = `the ${model.measure} is ${value}`;
  if (verdict.solved) return ["A solution.", virtue ? `It is ${virtue}, and ${amount}.` : ""];
  if (blocking.length) {
    const others = blocking.length > 1 ? ` (one of ${blocking.length}).` : ".";
    return [`Not ${virtue}.`, [whyBlocking(model, blocking[0], verdict.held), others]];
  }
  let shortfall = `${amount}, ${verdict.tooLow ? `less than ${least}` : `more than ${most}`}`;
  if (unmet.length) shortfall = filled(unmet[0][0], [symbols(model, complainers(verdict))]);
  return virtue ? ["No solution.", [`It is ${virtue}, but `, shortfall, "."]] : ["No solution:", [shortfall, "."]];
}

/** The parts that the first complaint is about. */
const complainers = ({ unmet }) =>
  unmet.filter(([words]) => words === unmet[0][0]).flatMap(([, parts]) => parts);

/** The reader edits one side. It is judged here, and the other is looked up in the maps' tables. */
function play(scene, boards, data) {
  const chosen = { source: [], target: [] };
  let shownSolutions = 0;

  function report(side, label, state, ...pieces) {
    const paragraph = scene.querySelector(`[data-verdict=${side}]`);
    paragraph.className = state;
    write(paragraph, element("span", "label", label), ...pieces);
  }

  function show(side, label) {
    const model = data[side];
    const verdict = judge(model, chosen[side]);
    const lit = model.links[verdict.blocking[0]]?.parts ?? complainers(verdict);
    const begun = chosen[side].length > 0;
    mark(boards[side], begun ? { chosen: chosen[side], blocking: verdict.blocking, lit } : {});
    if (verdict.solved === undefined) {
      report(side, label, "unjudged", "This page holds no verdict on this choice.");
    } else if (begun || verdict.solved) {
      const [heading, reason] = wording(model, verdict);
      const title = element("strong", "", verdict.solved ? "✓ " : "✗ ", heading);
      report(side, label, verdict.solved ? "solved" : "flawed", title, " ", reason);
    } else report(side, label, "", "Nothing is chosen yet.");
    return verdict.solved;
  }

  function choose(side, links, label = `${side} · your choice`) {
    chosen[side] = links;
    if (!boards.target) return show(side, "your matching");
    const other = SIDES.find((name) => name !== side);
    const [table, command] = side === "source" ? [data.forward, "map-forward"] : [data.backward, "map-back"];
    const image = table[links.join(",")];
    chosen[other] = image ?? [];
    const solved = show(side, label);
    if (image) return show(other, `${other} · ${solved ? "what it becomes" : "mapped anyway"}`);
    mark(boards[other], {});
    const missing = ["This page does not hold the image of this solution. ", element("code", "", `hardties ${command}`), " computes it."];
    report(other, other, solved ? "untabled" : "", solved ? missing : "Follows once the other side is a solution.");
  }

  for (const side of SIDES) {
    boards[side]?.addEventListener("click", ({ target }) => {
      const link = target.closest("[data-link]")?.dataset.link;
      if (link) choose(side, toggled(data[side], chosen[side], Number(link)));
    });
  }
  const solve = scene.querySelector("[data-solve]");
  const nextSolution = () =>
    choose("source", data.solutions[shownSolutions++ % data.solutions.length] ?? [], "source");
  solve.hidden = !data.solutions.length;
  solve.addEventListener("click", nextSolution);
  scene.querySelector("[data-clear]").addEventListener("click", () => choose("source", []));
  // An instance on its own is an exercise, and starts empty.
  if (boards.target) nextSolution();
  else choose("source", []);
}

/** A route shows one step at a time, named by the address so that it can be linked to. */
function showStep(id) {
  const articles = all(document, "article");
  const current = articles.find((article) => `#${article.id}` === id) ?? articles[0];
  for (const article of articles) article.hidden = article !== current;
  for (const link of all(document, 'nav a[href^="#"]')) {
    if (link.hash === `#${current.id}`) link.setAttribute("aria-current", "step");
    else link.removeAttribute("aria-current");
  }
}

for (const scene of all(document, "[data-scene]")) {
  const [source, target] = all(scene, ".board");
  const data = JSON.parse(scene.querySelector("script").textContent);
  ({ explore, story, play })[scene.dataset.scene](scene, { source, target }, data);
  all(scene, ".board").forEach(enableKeyboard);
}
for (const button of all(document, "[data-unfold]")) {
  button.addEventListener("click", () => {
    button.setAttribute("aria-pressed", button.closest(".board").classList.toggle("unfolded"));
  });
}
// In a notebook's frame, following a link to "#step" would load the notebook's own address.
for (const link of location.protocol === "about:" ? all(document, 'a[href^="#"]') : []) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    showStep(link.hash);
    scrollTo(0, 0);
  });
}
addEventListener("hashchange", () => showStep(location.hash));
showStep(location.hash);
