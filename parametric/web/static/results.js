// The verdict, the remedies, the charts, the working and the comparison.

function showVerdict(answer) {
  const { state } = answer, places = showFaults(answer.faults ?? []);
  const headline = (text) => html("h2", {}, text);
  const content = {
    sized: () => [headline(answer.summary), html("p", {}, answer.promise), warnings([...work.draft.notes, ...answer.warnings])],
    refused: () => [headline("This cannot be made as it stands"), html("p", {}, sentence(answer.cause)), html("div", { id: "remedies" }, quiet("Looking for changes that work…"))],
    wrong: () => [
      headline(`${!work.draft.entries ? "The design file" : answer.faults[0].keys.includes(tableKey()) ? "The table" : "An entry"} needs attention`),
      answer.faults.slice(0, 3).map(({ message }, index) => html("p", {}, sentence(message), " ", places[index] && button("Go there", () => goTo(places[index]), { class: "plain" }))),
      remedyButtons(answer.remedies),
    ],
  }[state]();
  if (state === "refused" && work.tab === "result") byId("panels").scrollTo(0, 0); // to the comparison
  byId("desk").dataset.state = state;
  fill(byId("verdict"), content);
  // What was sized before stays in view, faded, so that the page does not jump as one types.
  for (const old of document.querySelectorAll(".sized, #figures")) update(old, { inert: state !== "sized" });
  if (state === "sized") fill(byId("figures"), answer.figures.map(figureCard));
}

function goTo(place) {
  if (place.dataset.key === tableKey() && !byId("tab-table").hidden) return showTab("table"), byId("tab-table").focus();
  (byId(place.dataset.key)?.closest(".field") ?? place).querySelector("input, select, button").focus();
}

function warnings(lines) {
  if (lines.length < 2) return lines.map(warning);
  const open = byId("warnings")?.open;
  return html("details", { id: "warnings", open }, html("summary", { class: "warning" }, html("b", {}, `${lines.length} warnings`), html("span", {}, sentence(lines[0]))), lines.map(warning));
}

function remedyButtons(remedies) {
  const said = (keys) =>
    Object.entries(keys)
      .filter(([, value]) => typeof value === "string")
      .map(([key, value]) => (fieldAt(key) ? `${fieldAt(key).label} ${value} ${value === "auto" ? "" : unitOf(fieldAt(key))}`.trim() : `${key} ${value}`));
  return remedies.map(({ text, keys }) => button([html("span", {}, text), html("small", {}, said(keys).join(" · "))], whileCurrent(() => applyKeys(keys)), { class: "remedy" }));
}

function showRemedies({ remedies }) {
  const lead = remedies.length ? "Each of these has been sized, and works. Choose one:" : "No small change was found that works.";
  fill(byId("remedies"), quiet(lead), remedyButtons(remedies));
}

function figureCard({ title, caption, svg: markup, legend }) {
  const picture = html("div");
  picture.innerHTML = markup; // from report/charts.py, which escapes all text
  const swatch = (style) => svg("svg", { viewBox: "0 0 16 10", "aria-hidden": "true" }, svg("rect", { class: style, x: 1, y: 1, width: 14, height: 8 }));
  const keys = legend.map(([style, meaning]) => html("span", { class: "key" }, swatch(style), meaning));
  return html("figure", { class: "card" }, html("h2", {}, title), picture, html("figcaption", {}, keys, quiet(caption)));
}

function showWorking({ steps, tables }) {
  const step = ({ label, value, working }) => html("div", {}, html("dt", {}, label), html("dd", { class: "value" }, value), html("dd", { class: "quiet" }, working));
  byId("working").classList.remove("stale");
  fill(byId("working"), [
    tables.map((table) => html("section", { class: "card" }, html("h2", {}, table.title), html("div", { class: "scroll", tabindex: 0 }, textTable(table)), table.note && quiet(table.note))),
    html("section", { class: "card" }, html("h2", {}, "Sizing, step by step"), html("dl", {}, steps.map(step))),
  ]);
}

function showComparison({ table, recommendation, options }) {
  const card = byId("comparison");
  card.hidden = !table;
  card.classList.remove("stale");
  if (!table) return;
  const use = (index) => {
    const { entries, title } = options[index];
    const take = whileCurrent(() => change(() => (work.draft.entries = entries)));
    return entries && button("Use", take, { id: `use-${index}`, "aria-label": `Use: ${title}` });
  };
  fill(card, html("h2", {}, "The options compared"), html("p", {}, recommendation), html("div", { class: "scroll" }, textTable(table, use)), table.note && quiet(table.note));
  card.querySelectorAll("tbody tr").forEach((row, index) => row.classList.toggle("recommended", options[index].recommended));
}

function clearResults() {
  for (const id of ["figures", "working", "table"]) fill(byId(id));
  for (const id of ["view", "comparison"]) byId(id).hidden = true;
  view.moved = false;
}
