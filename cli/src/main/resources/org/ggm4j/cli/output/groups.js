"use strict";
// The page of several groups. An edge is [i, j, largest weight, and then its weight in each group].
document.title = byId("title").textContent = `Networks of ${report.summary.groups.length} groups`;
byId("headline").textContent = `${count(report.summary.edges)} pairs of the ${count(report.summary.p)} variables are joined in some group, and ${count(report.summary.edges_in_all)} in all.`
  + (report.summary.converged ? "" : " A fit has NOT converged.");
listSettings({ version: report.summary.version, method: report.summary.method });
listWarnings();
drawTable(report.figures.slice(1), report.edges.map(([i, j, , ...weights]) => [i, j, ...weights]), "Each figure is a partial correlation, and 0 means no edge. Strongest first.");
const networkDrawn = drawPanels(report.summary.groups.map(({ name, n }, at) => ({
  title: `${shortened(name, 40)} (n = ${count(n)})`,
  edges: report.edges.map(([i, j, , ...weights]) => [i, j, weights[at], weights.includes(0) ? 0.3 : 1]),
})), "Dark edges are in every group. Pale ones are missing from at least one, which need not mean that the groups differ: ggm compare tests that.");
