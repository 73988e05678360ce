"use strict";
// Fills in the page's text and starts the drawings.
function describeRun() {
  const METHODS = { spr: "Symmetric parallel regression", pr: "Parallel regression", gl: "Graphical lasso", lvgl: "Latent-variable graphical lasso", test: "Partial-correlation test", debiased: "Debiased test" };
  const run = report.summary;
  const file = run.settings.input === "-" ? "standard input" : run.settings.input.split(/[\\/]/).pop();
  document.title = byId("title").textContent = `Network of ${file}`;
  byId("headline").textContent = `${count(run.edges)} edges among ${count(run.p)} variables, from ${count(report.rows)} observations${report.rows === run.n ? "" : `, which count as ${count(run.n)} independent ones`}. ${METHODS[run.method]}`
    + (run.settings.level ? ` at level ${run.settings.level}.` : ` at λ = ${run.lambda.toPrecision(3)}${run.converged ? "." : ", NOT converged."}`)
    + " An edge joins two variables that stay dependent with all others" + (run.method === "lvgl" ? `, and ${run.settings.hidden_factors} hidden factor(s),` : "") + " held fixed.";

  if (report.names.length < run.p || report.edges.length < run.edges) {
    byId("omitted").hidden = false;
    byId("omitted").textContent = `To stay usable, this report shows ${count(report.edges.length)} of the strongest edges and ${count(report.names.length)} variables. `
      + `It leaves out ${count(run.edges - report.edges.length)} edges and ${count(run.p - report.names.length)} variables, here and in the counts of neighbours, the heat map and the table. `
      + "All are in graph.graphml, and all edges in edges.csv.";
  }

  const { version, method, lambda, backend, violation } = run;
  listSettings({ version, method, lambda, backend, ...run.settings, violation: violation?.toExponential(1) ?? "unknown" });
}

function listLeftOut() {
  const MOST = 200;
  const { left_out: columns, skipped } = report.summary.input;
  const items = [...columns.map((one) => [one.column, one.reason]), ...skipped.map((one) => [`line ${one.line}`, `${one.reason}: ${one.text}`])];
  if (items.length > MOST) items.splice(MOST, Infinity, [`${count(items.length - MOST)} more`, "see summary.json"]);
  byId("left-out").hidden = items.length === 0;
  for (const [name, reason] of items) {
    append(byId("left-out").querySelector("dl"), "dt", name);
    append(byId("left-out").querySelector("dl"), "dd", reason);
  }
}

describeRun();
listLeftOut();
listWarnings();
drawCurve();
drawMeasures();
drawTable(report.figures, report.edges, "Strongest first.");
drawHeatmap();
const networkDrawn = drawNetwork();
