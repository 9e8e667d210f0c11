// Makes a page respond to the reader. It follows judge.js, whose heading explains a `problem`.
//
// A *scene* is one interactive section of a page. It holds a *board*, which is the picture of a
// problem, for the source and usually one for the target. It also holds its `data`, as JSON from
// script_data.py. Its attribute data-scene says what the reader can do in it:
//
//   explore   point at a part, to see what it stands for
//   story     step through frames
//   play      choose links, and see the verdict on them
//
// The things on a board carry these attributes, which board_macros.html writes:
//
//   data-part      the number of the part that it is
//   data-mention   the number of a part that it only names, as an entry of a list does
//   data-link      the number of the link that it stands for
//   data-key       it can be reached with the keyboard

const SIDES = ["source", "target"];

// A longer list of names ends as in "d, e and 4 more".
const MOST_NAMES_IN_A_LIST = 6;

// ---- Writing into the page ----
//
// A *phrase* is a string, an HTML element, or an array of phrases. Strings become text nodes and
// are never parsed as markup, so a user's names may hold any characters.

function findAll(root, selector) {
  return [...root.querySelectorAll(selector)];
}

function setContent(element, ...phrases) {
  element.replaceChildren(...phrases.flat(Infinity));
}

function newElement(tag, className, ...phrases) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  setContent(element, phrases);
  return element;
}

/** The name of a part, set as mathematics if it is a letter with a number. */
function partName(problem, part) {
  const [, text, letter, subscript, superscript] = problem.parts[part];
  // The tag bdi keeps a name in a right-to-left script from reordering the words around it.
  if (!letter) return newElement("bdi", "sym", text);
  let scripts = newElement("sub", "", subscript);
  if (superscript) {
    const above = newElement("sup", "", superscript);
    scripts = newElement("span", "stack", above, scripts);
  }
  return newElement("span", "sym", newElement("i", "", letter), scripts);
}

/** Such as "man" or "vertex". */
function partKind(problem, part) {
  return problem.parts[part][0];
}

/** The items as in "a, b and c". If they are only some of `total`, the others are counted. */
function andList(items, total = items.length) {
  const isTooLong = total > MOST_NAMES_IN_A_LIST;
  const named = items.slice(0, isTooLong ? MOST_NAMES_IN_A_LIST - 1 : MOST_NAMES_IN_A_LIST);
  if (total > named.length) named.push(`${total - named.length} more`);
  return named.map((item, i) => {
    if (i === 0) return item;
    return [i === named.length - 1 ? " and " : ", ", item];
  });
}

function partNames(problem, parts) {
  return parts.map((part) => partName(problem, part));
}

/** The template with one of the phrases in place of each {}. */
function fillIn(template, phrases) {
  return template.split("{}").map((text, i) => [text, phrases[i] ?? ""]);
}

// ---- Boards ----

/** Give a CSS class to exactly those things whose attribute data-NAME is among the numbers. */
function setClassOn(board, name, numbers, className) {
  for (const element of findAll(board, `[data-${name}]`)) {
    const number = Number(element.dataset[name]);
    element.classList.toggle(className, numbers.includes(number));
  }
}

/** Replace all highlights of a board. `chosen` and `blocking` are links, and `lit` are parts. */
function highlight(board, { chosen = [], blocking = [], lit = [] }) {
  setClassOn(board, "link", chosen, "chosen");
  setClassOn(board, "link", blocking, "blocking");
  setClassOn(board, "part", lit, "lit");
  for (const button of findAll(board, "[data-link][data-key]")) {
    button.setAttribute("aria-pressed", button.classList.contains("chosen"));
  }
}

/** By the name of a key, the button to which it moves the focus. It is undefined at an end. */
function focusMoves(buttons, current) {
  // A button outside a table, such as a vertex, is a row of its own.
  const rowOf = (button) => button.closest("tr") ?? button;
  const startsRow = (button, i) => i === 0 || rowOf(button) !== rowOf(buttons[i - 1]);
  const rowStarts = buttons.filter(startsRow);
  const row = rowStarts.findIndex((button) => rowOf(button) === rowOf(current));
  const position = buttons.indexOf(current);
  return {
    ArrowLeft: buttons[position - 1],
    ArrowRight: buttons[position + 1],
    ArrowUp: rowStarts[row - 1],
    ArrowDown: rowStarts[row + 1],
    Home: buttons[0],
    End: buttons.at(-1),
  };
}

/** The Tab key stops once at a board. The arrow keys move within it, and Enter or Space clicks. */
function enableKeyboard(board) {
  const buttons = findAll(board, "[data-key]");

  function setTabStop(stop) {
    for (const button of buttons) button.tabIndex = button === stop ? 0 : -1;
  }

  setTabStop(buttons[0]);
  board.addEventListener("focusin", (event) => {
    if (buttons.includes(event.target)) setTabStop(event.target);
  });
  board.addEventListener("keydown", (event) => {
    // Folded dummies are hidden, and so have no rectangle.
    const visible = buttons.filter((button) => button.getClientRects().length > 0);
    const isShortcut = event.altKey || event.ctrlKey || event.metaKey;
    if (isShortcut || !visible.includes(event.target)) return;
    const moves = focusMoves(visible, event.target);
    if (event.key === "Enter" || event.key === " ") {
      // A button in a drawing is an SVG element, which has no method click.
      event.target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
      event.preventDefault();
    } else if (event.key in moves) {
      moves[event.key]?.focus();
      event.preventDefault();
    }
  });
}

/** The button "Show all dummies" unfolds the long runs of dummies, and folds them again. */
function enableUnfolding(button) {
  button.addEventListener("click", () => {
    const isUnfolded = button.closest(".board").classList.toggle("unfolded");
    button.setAttribute("aria-pressed", isUnfolded);
  });
}

// ---- The scene "explore" ----
//
// The *gadget* of a part of the source is the set of parts of the target that stand for it.

/** The beginning of a sentence about a part, such as "Vertex v3". */
function sentenceSubject(problem, part) {
  const kind = partKind(problem, part);
  const capitalised = kind[0].toUpperCase() + kind.slice(1);
  return [`${capitalised} `, partName(problem, part)];
}

/** The rest of the sentence about a part of the source. `shown` is what is drawn of its gadget. */
function whatItBecomes(data, origin, shown) {
  const gadgetSize = data.counts[origin];
  if (gadgetSize === 0) return " needs no counterpart.";
  if (shown.length === 0) return " lies outside the gadget shown.";
  const names = andList(partNames(data.target, shown), gadgetSize);
  if (gadgetSize > 1) return [" becomes ", names, "."];
  const [only] = shown;
  // The two arrays, which hold a kind and a name, are compared as text.
  const isUnchanged = String(data.target.parts[only]) === String(data.source.parts[origin]);
  if (isUnchanged) return " is carried over.";
  return [` becomes ${partKind(data.target, only)} `, names, "."];
}

/** Pointing at a part lights up what it became, or what it came from. */
function setUpExplore(scene, boards, data) {
  const status = scene.querySelector(".status");
  const instructions = status.textContent;

  function lightUp(partsBySide, sentence) {
    for (const side of SIDES) {
      const parts = partsBySide[side] ?? [];
      setClassOn(boards[side], "part", parts, "lit");
      setClassOn(boards[side], "mention", parts, "lit");
    }
    setContent(status, sentence);
  }

  function pointAt(side, part) {
    const origin = side === "source" ? part : data.origins[part];
    if (origin === undefined) {
      const subject = sentenceSubject(data.target, part);
      const predicate = " is new, and stands for no single part of the source.";
      lightUp({ target: [part] }, [subject, predicate]);
      return;
    }
    const partsWithOrigin = Object.keys(data.origins).map(Number);
    const gadget = partsWithOrigin.filter((other) => data.origins[other] === origin);
    const sentence = [sentenceSubject(data.source, origin), whatItBecomes(data, origin, gadget)];
    lightUp({ source: [origin], target: gadget }, sentence);
  }

  for (const side of SIDES) {
    for (const eventType of ["pointerover", "focusin", "click"]) {
      boards[side].addEventListener(eventType, (event) => {
        const element = event.target.closest("[data-mention], [data-part]");
        if (element) pointAt(side, Number(element.dataset.mention ?? element.dataset.part));
      });
    }
  }
  scene.addEventListener("keydown", (event) => {
    if (event.key === "Escape") lightUp({}, instructions);
  });
}

// ---- The scene "story" ----

/** Shows the frames that Python has worked out, one at a time. */
function setUpStory(scene, boards, { frames }) {
  const captions = findAll(scene, ".caption");
  // The attribute data-move is -1 on the button "Previous", and 1 on "Next".
  const buttons = findAll(scene, "[data-move]");
  let current = 0;

  function hasFrame(index) {
    return 0 <= index && index < frames.length;
  }

  function showFrame(index) {
    if (!hasFrame(index)) return;
    current = index;
    for (const [i, caption] of captions.entries()) {
      caption.classList.toggle("current", i === current);
    }
    for (const side of SIDES) highlight(boards[side], frames[current][side]);
    for (const button of buttons) {
      const destination = current + Number(button.dataset.move);
      // With the attribute `disabled` instead, a button would lose the focus at the last frame.
      button.setAttribute("aria-disabled", !hasFrame(destination));
    }
  }

  for (const button of buttons) {
    button.addEventListener("click", () => showFrame(current + Number(button.dataset.move)));
    button.addEventListener("keydown", (event) => {
      // With Alt, the arrow keys go through the browser's history.
      if (event.altKey) return;
      if (event.key === "ArrowLeft") showFrame(current - 1);
      if (event.key === "ArrowRight") showFrame(current + 1);
    });
  }
  showFrame(0);
}

// ---- The scene "play" ----

/** Such as "(m2, w3) blocks: he prefers w3 to w1 and she is single". */
function whyItBlocks(problem, link, linkOf) {
  const unbreakable = link.words.replaceAll(" ", "\u00a0");
  const name = fillIn(unbreakable, partNames(problem, link.parts));
  // A problem about a graph has no pronouns, since its parts have no preferences.
  const { pronouns } = problem.rules;
  if (pronouns.length === 0) return [name, " can be added"];
  const reasons = pronouns.map((pronoun, i) => {
    const marriage = linkOf.get(link.parts[i]);
    if (!marriage) return [pronoun, " is single"];
    // A link has the man first and the woman second, so 1 - i is the place of the other.
    const preferred = partName(problem, link.parts[1 - i]);
    const partner = partName(problem, marriage.parts[1 - i]);
    return [pronoun, " prefers ", preferred, " to ", partner];
  });
  return [name, " blocks: ", andList(reasons)];
}

/** The parts of all unmet requirements that have the same message as the first. */
function partsOfFirstMessage(unmet) {
  const alike = unmet.filter(({ message }) => message === unmet[0].message);
  return alike.flatMap(({ parts }) => parts);
}

/** Such as "the size is 3". */
function valueInWords(problem, verdict) {
  return `the ${problem.measure} is ${verdict.value}`;
}

/** What is wrong with an attempt that nothing blocks: an unmet requirement, or else its value. */
function whyItMissesTheGoal(problem, verdict) {
  const { unmet } = verdict;
  if (unmet.length > 0) {
    const names = partNames(problem, partsOfFirstMessage(unmet));
    return fillIn(unmet[0].message, [andList(names)]);
  }
  const { least, most } = problem.rules;
  const comparison = verdict.isTooLow ? `less than ${least}` : `more than ${most}`;
  return `${valueInWords(problem, verdict)}, ${comparison}`;
}

/** A heading and a reason, for a verdict that says whether the attempt is a solution. */
function verdictInWords(problem, verdict) {
  const virtue = problem.rules?.virtue;
  if (verdict.solved) {
    const reason = virtue ? `It is ${virtue}, and ${valueInWords(problem, verdict)}.` : "";
    return { heading: "A solution.", reason };
  }
  if (!problem.rules) return { heading: "No solution:", reason: verdict.flaw };

  const { blocking } = verdict;
  if (blocking.length > 0) {
    const first = whyItBlocks(problem, problem.links[blocking[0]], verdict.linkOf);
    const ending = blocking.length > 1 ? ` (one of ${blocking.length}).` : ".";
    return { heading: `Not ${virtue}.`, reason: [first, ending] };
  }
  const fault = whyItMissesTheGoal(problem, verdict);
  if (virtue) return { heading: "No solution.", reason: [`It is ${virtue}, but `, fault, "."] };
  return { heading: "No solution:", reason: [fault, "."] };
}

/** The parts that the words of a verdict speak of. */
function partsAtFault(problem, { blocking, unmet }) {
  if (blocking.length > 0) return problem.links[blocking[0]].parts;
  return partsOfFirstMessage(unmet);
}

/**
 * The reader chooses links on either side, and the other side follows. A page cannot run the
 * reduction's maps, so it looks their images up in the tables `data.forward` and `data.backward`.
 */
function setUpPlay(scene, boards, data) {
  const chosen = { source: [], target: [] };
  let solutionsShown = 0;

  function setMessage(side, label, className, message) {
    const paragraph = scene.querySelector(`[data-verdict=${side}]`);
    paragraph.className = className;
    setContent(paragraph, newElement("span", "label", label), message);
  }

  /** Judge what is chosen on one side, show the verdict, and return whether it is a solution. */
  function showVerdict(side, label) {
    const problem = data[side];
    const verdict = judge(problem, chosen[side]);
    const isEmpty = chosen[side].length === 0;
    if (isEmpty) {
      // Every link blocks the empty matching, and marking them all would not help.
      highlight(boards[side], {});
    } else {
      const lit = partsAtFault(problem, verdict);
      highlight(boards[side], { chosen: chosen[side], blocking: verdict.blocking, lit });
    }

    if (verdict.solved === undefined) {
      setMessage(side, label, "unjudged", "This page holds no verdict on this choice.");
    } else if (isEmpty && !verdict.solved) {
      setMessage(side, label, "", "Nothing is chosen yet.");
    } else {
      const { heading, reason } = verdictInWords(problem, verdict);
      const title = newElement("strong", "", verdict.solved ? "✓ " : "✗ ", heading);
      setMessage(side, label, verdict.solved ? "solved" : "flawed", [title, " ", reason]);
    }
    return verdict.solved;
  }

  /** On the other side, show what the map makes of the links that are chosen on `start`. */
  function showImage(start, isSolution) {
    const isForward = start === "source";
    const end = isForward ? "target" : "source";
    const images = isForward ? data.forward : data.backward;
    const image = images[tableKey(chosen[start])];
    chosen[end] = image ?? [];
    if (image) {
      showVerdict(end, `${end} · ${isSolution ? "what it becomes" : "mapped anyway"}`);
      return;
    }
    highlight(boards[end], {});
    if (isSolution) {
      const command = newElement("code", "", `hardties ${isForward ? "map-forward" : "map-back"}`);
      const opening = "This page does not hold the image of this solution. ";
      setMessage(end, end, "unmapped", [opening, command, " computes it."]);
    } else {
      setMessage(end, end, "", "Follows once the other side is a solution.");
    }
  }

  function choose(side, links, label = `${side} · your choice`) {
    chosen[side] = links;
    if (boards.target) {
      const isSolution = showVerdict(side, label);
      showImage(side, isSolution);
    } else {
      showVerdict(side, "your matching");
    }
  }

  /** Goes round the solutions of the source. If it has none, this clears the board. */
  function showNextSolution() {
    const { solutions } = data;
    const solution = solutions.length > 0 ? solutions[solutionsShown % solutions.length] : [];
    solutionsShown += 1;
    choose("source", solution, "source");
  }

  function clear() {
    choose("source", []);
  }

  for (const side of SIDES) {
    boards[side]?.addEventListener("click", (event) => {
      const element = event.target.closest("[data-link]");
      if (!element) return;
      const clicked = Number(element.dataset.link);
      choose(side, withLinkToggled(data[side], chosen[side], clicked));
    });
  }
  const solveButton = scene.querySelector("[data-solve]");
  solveButton.hidden = data.solutions.length === 0;
  solveButton.addEventListener("click", showNextSolution);
  scene.querySelector("[data-clear]").addEventListener("click", clear);

  // An instance without a target is an exercise, and so starts empty.
  if (boards.target) showNextSolution();
  else clear();
}

// ---- The steps of a route ----

/** Show only the article that an anchor such as "#step-2" names, or else the first. */
function showStep(anchor) {
  const articles = findAll(document, "article");
  const current = articles.find((article) => `#${article.id}` === anchor) ?? articles[0];
  for (const article of articles) article.hidden = article !== current;
  for (const tab of findAll(document, 'nav a[href^="#"]')) {
    if (tab.hash === `#${current.id}`) tab.setAttribute("aria-current", "step");
    else tab.removeAttribute("aria-current");
  }
}

/** The page's address names the step that is shown, so that a step can be linked to. */
function enableSteps() {
  // In a notebook's frame, following a hyperlink to "#step-2" would load the notebook itself.
  const isInNotebook = location.protocol === "about:";
  if (isInNotebook) {
    for (const hyperlink of findAll(document, 'a[href^="#"]')) {
      hyperlink.addEventListener("click", (event) => {
        event.preventDefault();
        showStep(hyperlink.hash);
        scrollTo(0, 0);
      });
    }
  }
  addEventListener("hashchange", () => showStep(location.hash));
  showStep(location.hash);
}

// ---- Starting up ----

const SET_UP_BY_KIND = { explore: setUpExplore, story: setUpStory, play: setUpPlay };

function setUpScene(scene) {
  const boards = findAll(scene, ".board");
  const [source, target] = boards;
  const data = JSON.parse(scene.querySelector("script").textContent);
  const setUp = SET_UP_BY_KIND[scene.dataset.scene];
  setUp(scene, { source, target }, data);
  boards.forEach(enableKeyboard);
}

findAll(document, "[data-scene]").forEach(setUpScene);
findAll(document, "[data-unfold]").forEach(enableUnfolding);
enableSteps();
