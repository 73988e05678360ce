"use strict";
// The page of several groups. An edge is [i, j, largest weight, and then its weight in each group].
async function drawGroups() {
  const positions = await layOut((share) => (byId("networks").textContent = `Placing the variables: ${Math.round(100 * share)}%`));
  let least = 0;
  const panels = () => report.summary.groups.map(({ name, n }, at) => ({
    title: `${shortened(name, 40)} (n = ${count(n)})`,
    edges: report.edges.map(([i, j, , ...weights]) => [i, j, weights[at], weights.includes(0) ? 0.95 : 0.3])
      .filter(([, , weight]) => weight !== 0 && Math.abs(weight) >= least),
  }));
  const show = () => byId("networks").replaceChildren(...panels().map((panel) => picture(positions, [panel])));
  watchSlider((value) => {
    least = value;
    show();
  });
  offerSaving(() => picture(positions, panels()));
  show();
}

document.title = byId("title").textContent = `Networks of ${report.summary.groups.length} groups`;
byId("headline").textContent = `${count(report.summary.edges)} pairs of the ${count(report.summary.p)} variables are joined in some group, and ${count(report.summary.edges_in_all)} in all.`
  + (report.summary.converged ? "" : " A fit has NOT converged.");
listSettings({ version: report.summary.version, method: report.summary.method });
listWarnings();
drawTable(report.figures.slice(1), report.edges.map(([i, j, , ...weights]) => [i, j, ...weights]), "Strongest first.");
const networkDrawn = drawGroups();
