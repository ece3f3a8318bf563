// Starts the page, and asks for the answers after each change.

const DESIGN_FILES = ".toml,.json,.zip";
const KINDS = { rings: "Stepped rings", shims: "Shims", washers: "Oblique washers", carrier: "Eccentric bushes" };
const STARTER_FOR_A_TABLE = "reducer";
const BETWEEN_KEYSTROKES = 200; // ms; what follows a verdict is slow, and would hold up the next
let limits, latest = null, kernelAsked = false;
let answered, tellAnswered; // settles once the newest change has its verdict, or has failed to get one

// Runs what a user asked for, and says so if it fails.
const attempt = (action) => async (...given) => {
  try {
    await action(...given);
  } catch (error) {
    notify("failed", sentence(error.message));
  }
};

function refresh() {
  keepWork();
  showStart(false);
  syncForm();
  byId("undo").disabled = !work.past.length;
  byId("desk").setAttribute("aria-busy", "true");
  byId("desk").dataset.settled = "false";
  for (const id of ["table", "comparison", "working"]) byId(id).classList.add("stale");
  const turn = turns.begin(work.draft);
  if (!tellAnswered) answered = new Promise((resolve) => (tellAnswered = resolve));
  attempt(async () => {
    await takeVerdict(turn).finally(() => (tellAnswered = tellAnswered()));
    await followUp(turn);
  })();
}

async function takeVerdict({ ask, current }) {
  const answer = await ask("verdict").catch((error) => {
    if (!error.refused) throw error;
    return { state: "wrong", text: work.draft.text, faults: [{ keys: [], message: error.message }], remedies: [], tables: [], unread: true };
  });
  const [spec, script] = await current(Promise.all([answer.entries && formOf(answer.entries.kind), answer.script && familyScript(answer.script)]));
  if (!answer.unread || !work.draft.entries) latest = answer;
  work.draft.entries ??= answer.entries ?? null;
  if (spec) showForm(spec);
  if (!work.draft.entries) work.tab = "file";
  if (answer.filled) form.filled = answer.filled;
  gapOfTable = answer.gap;
  if (document.activeElement !== byId("text") || byId("text").dataset.typed !== work.draft.text) byId("text").value = latest.text;
  document.title = `${answer.entries?.name ?? work.draft.name} · Shimless`;
  syncForm();
  hintAt(document.activeElement);
  showTab(work.tab);
  showVerdict(answer);
  if (script) showParts(answer, script.default);
  byId("save").disabled = false;
  byId("desk").setAttribute("aria-busy", "false");
  showBuild();
}

async function followUp({ ask, current }) {
  const { state } = latest;
  if (!byId("tab-table").hidden) showTable(await ask("tables"));
  if (state === "refused") showRemedies(await ask("remedies"));
  if (state !== "wrong") {
    if (work.tab !== "working") await current(pause(BETWEEN_KEYSTROKES));
    if (state === "sized") showWorking(await ask("working"));
    showComparison(await ask("comparison"));
  }
  byId("desk").dataset.settled = "true";
  if (kernelAsked) return;
  kernelAsked = true; // only now, since loading it keeps the computer busy for some seconds
  await request("/kernel", "");
}

function showTab(name) {
  const key = work.draft.entries && tableKey();
  byId("tab-table").hidden = !key || entryAt(key) === undefined;
  work.tab = byId(`tab-${name}`).hidden ? "result" : name;
  for (const tab of byId("tabs").children) {
    const chosen = tab.id === `tab-${work.tab}`;
    tab.setAttribute("aria-selected", chosen);
    tab.tabIndex = chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = !chosen;
  }
  keepWork();
}

function showStart(shown) {
  update(byId("start"), { hidden: !shown });
  update(byId("desk"), { hidden: shown });
  update(byId("back"), { hidden: !work.draft, textContent: `Back to ${work.draft?.entries?.name ?? work.draft?.name}` });
  showBuild();
}

function listTemplates({ kinds, templates }) {
  const card = ({ name, about }) => button([html("b", {}, name), html("span", {}, about)], attempt(() => openTemplate(name)), { class: "template", "data-template": name });
  const group = (kind) => html("section", {}, html("h3", {}, KINDS[kind] ?? kind), html("div", {}, templates.filter((each) => each.kind === kind).map(card)));
  fill(byId("templates"), kinds.map(group));
}

function begin(draft) {
  forgetBuild();
  clearForm();
  clearResults();
  work.tab = "result";
  change(() => (work.draft = draft));
  return answered;
}

const openTemplate = async (name) => begin(await request(`/templates/${name}`));

// A design comes first, so that it may be dropped together with its table.
async function take(files) {
  const isDesign = (file) => DESIGN_FILES.split(",").some((suffix) => file.name.toLowerCase().endsWith(suffix));
  const designs = files.filter(isDesign), tables = files.filter((file) => !isDesign(file));
  if (designs.length > 1 || tables.length > 1) throw new Error("Give one design and one table at a time.");
  notify();
  if (designs.length) await begin(await upload("/designs", designs[0], limits.design));
  else if (!byId("start").hidden && tables.length) await openTemplate(STARTER_FOR_A_TABLE);
  if (tables.length) await attachTable(tables[0]);
}

function choose(accept) {
  Object.assign(byId("chooser"), { accept, value: "", multiple: accept.includes(DESIGN_FILES) }).click();
}

async function save() {
  await answered;
  const name = `${latest.stem ?? work.draft.name}.toml`, url = URL.createObjectURL(new Blob([latest.text], { type: "application/toml" }));
  download(name, url);
  setTimeout(() => URL.revokeObjectURL(url), 60000);
  for (const table of latest.tables) {
    notify("note", `${name} needs its table, ${table}, beside it. `, button("Save the table too", () => saveTable(table)));
  }
}

function listen(target, handlers) {
  for (const [type, handler] of Object.entries(handlers)) (typeof target === "string" ? byId(target) : target).addEventListener(type, attempt(handler));
}

listen("new", { click: () => (showStart(true), byId("start").querySelector("button:not([hidden])").focus()) });
listen("back", { click: () => showStart(false) });
listen("open", { click: () => choose(`${DESIGN_FILES},${TABLE_FILES}`) });
listen("chooser", { change: (event) => take([...event.target.files]) });
listen("undo", { click: undo });
listen("save", { click: save });
listen("build", { click: startBuild });
listen("form", {
  submit: (event) => event.preventDefault(),
  focusin: (event) => hintAt(event.target),
  focusout: () => (typingIn = null),
  pointerover: (event) => hintAt(event.target.closest(".field") ?? document.activeElement),
  pointerleave: () => hintAt(document.activeElement),
});
listen("text", {
  input({ target }) {
    target.dataset.typed = target.value;
    change(() => Object.assign(work.draft, { text: target.value, entries: null }), "text");
  },
  blur: () => delete byId("text").dataset.typed,
});
listen("tabs", {
  click: ({ target }) => target.matches("button") && showTab(target.getAttribute("aria-controls")),
  keydown({ key, target }) {
    const tabs = [...byId("tabs").children].filter((tab) => !tab.hidden), step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const next = step && tabs.at((tabs.indexOf(target) + step) % tabs.length);
    if (next) next.focus(), next.click();
  },
});
listen(document, {
  keydown(event) {
    const target = (event.ctrlKey || event.metaKey) && !event.altKey && { s: "save", o: "open", Enter: "build" }[event.key];
    if (!target) return;
    event.preventDefault();
    byId(target).click();
  },
  async paste(event) {
    // Cells come as text and as a picture of them. One cell is just text for a field.
    const text = event.clipboardData.getData("text/plain"), files = [...event.clipboardData.files];
    if (event.target === byId("text") || !(text ? text.trim().includes("\n") : files.length)) return;
    event.preventDefault();
    // A column of cells is the list that a field such as a stock of shims takes.
    if (text && event.target.id && fieldAt(event.target.id)?.takes.includes("list")) return applyKeys({ [event.target.id]: text.trim().split(/\s+/).join("; ") });
    await take(text ? [await pastedFile(text)] : files);
  },
  dragover(event) {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    byId("dropping").hidden = false;
  },
  dragleave: (event) => (byId("dropping").hidden ||= !event.relatedTarget),
  drop(event) {
    byId("dropping").hidden = true;
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    return take([...event.dataTransfer.files]);
  },
});

attempt(async () => {
  const start = await request("/start");
  limits = start.limits;
  listTemplates(start);
  restoreWork();
  work.draft ??= start.draft;
  if (work.draft) refresh();
  else showStart(true);
  if (work.build) await followBuild();
})();
