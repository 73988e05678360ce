"use strict";
// The page of a comparison. An edge is [i, j, larger weight, weight in A, weight in B, p-value, adjusted p-value].
const LEVEL = 0.05;

function describeTests() {
  const { groups: [a, b], structure, strength, permutations, p, edges, version, method, correlation, backend, seed, converged } = report.summary;
  const verdict = (test) => `${test.p_value <= LEVEL ? "is more than chance explains" : "is within chance"} (p = ${figure(test.p_value)})`;
  document.title = byId("title").textContent = "Comparison of two networks";
  byId("headline").textContent = `A is ${a.name}, with ${count(a.n)} observations and ${count(a.edges)} edges. B is ${b.name}, with ${count(b.n)} and ${count(b.edges)}.`
    + (converged ? "" : " A fit has NOT converged.");
  append(byId("tests"), "li", `Structure: the largest difference of a weight, ${figure(structure.statistic)}, ${verdict(structure)}.`);
  append(byId("tests"), "li", `Strength: the total absolute weight of A less that of B, ${figure(strength.statistic)}, ${strength.p_value === null ? "cannot be compared between these groups (see the notes)" : verdict(strength)}.`);
  append(byId("tests"), "li", `Edges that differ, allowing for their number: ${count(report.edges.filter((edge) => edge[6] <= LEVEL).length)} of ${count(report.edges.length)}.`);
  byId("omitted").hidden = report.names.length === p && report.edges.length === edges;
  byId("omitted").textContent = `To stay usable, this report shows ${count(report.edges.length)} of the strongest edges and ${count(report.names.length)} variables. All edges are in differences.csv.`;
  listSettings({ version, method, correlation, permutations, seed, backend });
}

describeTests();
listWarnings();
drawTable(report.figures.slice(1),
  d3.sort(report.edges, (edge) => -Math.abs(edge[3] - edge[4])).map(([i, j, , ...figures]) => [i, j, ...figures]), "Largest difference first.");
const networkDrawn = drawPanels([
  ...report.summary.groups.map(({ name }, at) => ({
    title: `${"AB"[at]}: ${shortened(name.split(/[\\/]/).pop(), 40)}`, edges: report.edges.map((edge) => [edge[0], edge[1], edge[3 + at]]) })),
  { title: "Differences: A minus B", edges: report.edges.map(([i, j, , a, b, , adjusted]) => [i, j, a - b, adjusted <= LEVEL ? 1 : 0.18]) },
], "In the differences, blue is higher in A and dashed orange is higher in B. Only the dark ones are significant, at an adjusted level of 0.05.");
