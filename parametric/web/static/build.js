// Building, with progress, and what the build leaves to download.

let building = null; // what the server last said of `work.build`

// What a build is made from: the file's text, and its tables.
const source = (text, tables) => JSON.stringify([text, tables]);

async function startBuild() {
  const { tables } = work.draft;
  building = { stage: "Starting", share: 0 };
  showBuild();
  try {
    const { id, text } = await request("/builds", JSON.stringify(work.draft));
    work.build = { id, source: source(text, tables) };
    keepWork();
  } catch (error) {
    building = { outcome: { error: error.message } };
    return showBuild();
  }
  await followBuild();
}

async function followBuild() {
  const { id } = work.build;
  do {
    // The server takes its time over the answer while the build runs.
    building = await request(`/builds/${id}`).catch((error) => ({ outcome: { error: error.message } }));
    showBuild();
  } while (!building.outcome);
}

function showBuild() {
  const panel = byId("built"), outcome = building?.outcome;
  byId("build").disabled = latest?.state !== "sized" || !byId("start").hidden || Boolean(building && !outcome);
  panel.hidden = !building;
  if (!building) return;
  const outdated = Boolean(outcome?.files && latest && work.build.source !== source(latest.text, work.draft.tables));
  const shown = JSON.stringify([building, outdated]);
  if (panel.dataset.shown === shown) return;
  panel.dataset.shown = shown;
  panel.className = !outcome ? "running" : outcome.error ? "failed" : outdated ? "outdated" : "done";
  if (!outcome) {
    const progress = html("progress", { value: building.share, "aria-label": "Progress" });
    return fill(panel, html("p", {}, html("b", {}, "Building. "), `${building.stage}…`), progress);
  }
  const dismiss = button("×", forgetBuild, { class: "plain", "aria-label": "Dismiss" });
  if (outcome.error) return fill(panel, html("p", {}, html("b", {}, "The build failed. "), sentence(outcome.error)), dismiss);
  if (outdated) return fill(panel, html("p", {}, html("b", {}, "The design has changed since it was built. "), "Build again, or undo the change."), dismiss);
  const { id } = work.build;
  fill(
    panel,
    html("div", {}, html("p", {}, html("b", {}, "Built. "), outcome.verdict), outcome.warnings.map(warning)),
    html("a", { id: "report", class: "button", target: "_blank", rel: "noopener", href: `/files/${TOKEN}/${id}/${encodeURIComponent(outcome.report)}` }, "Report and drawings"),
    html("a", { id: "zip", class: "button main", download: "", href: address(`/builds/${id}/zip`), title: `${outcome.files.length} files, ${(outcome.bytes / 1e6).toFixed(1)} MB` }, "Download ZIP"),
  );
}

function forgetBuild() {
  if (building?.outcome) work.build = building = null;
  keepWork();
  showBuild();
}
