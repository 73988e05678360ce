"use strict";
// The data, and what every part of the page needs. Names reach the page only as text nodes or canvas text.
const report = JSON.parse(document.getElementById("data").textContent);
const POSITIVE = "#0072b2";
const NEGATIVE = "#d55e00";

// For each variable, its [neighbour, weight] pairs, strongest first as the edges are.
const neighbours = report.names.map(() => []);
for (const [i, j, weight] of report.edges) {
  neighbours[i].push([j, weight]);
  neighbours[j].push([i, weight]);
}
const strongest = d3.max(report.edges, (edge) => Math.abs(edge[2])) || 1;

// The groups, largest first, and each variable's. One that is alone in its group is grey.
const groups = d3.sort(d3.groups(d3.range(report.names.length), (i) => report.groups[i]), ([, members]) => -members.length)
  .map(([label, members], rank) => ({ label, members, colour: members.length > 1 ? groupColour(rank) : "#9aa4ad" }));
const groupOf = [];
for (const group of groups) for (const member of group.members) groupOf[member] = group;

function groupColour(rank) {
  const distinct = [...d3.schemeTableau10.slice(0, 9), "#17becf", "#3b3b6d", "#b5cf1e"];
  return distinct[rank] ?? d3.hcl(rank * 137.5, 55, 50 + 12 * (rank % 3)).formatHex();
}

const byId = (id) => document.getElementById(id);
const count = d3.format(",");
const compareNames = new Intl.Collator("en", { numeric: true }).compare;
const signOf = (weight) => (weight < 0 ? "negative" : "positive");
const shortened = (name, most) => ([...name].length > most ? [...name].slice(0, most - 1).join("") + "…" : name);

function figure(value) {
  if (value === null) return "";
  return value !== 0 && Math.abs(value) < 0.001 ? value.toExponential(1) : value.toFixed(3);
}

function append(parent, tag, text = "", className = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  child.className = className;
  return child;
}

const MOST_IN_LEGEND = 24;
const legendGroups = () => groups.filter((group) => group.members.length > 1).slice(0, MOST_IN_LEGEND);

// Calls back with the least weight to show, whenever the slider moves.
function watchSlider(onChange) {
  const slider = byId("threshold");
  [slider.max, slider.step] = [Math.floor(strongest * 200) / 200, 0.005];
  slider.oninput = () => {
    byId("threshold-value").textContent = Number(slider.value).toFixed(3);
    onChange(Number(slider.value));
  };
}

function listSettings(settings) {
  byId("command").textContent = report.summary.command;
  for (const [name, value] of Object.entries(settings)) {
    append(byId("settings"), "dt", name.replace("_", " "));
    append(byId("settings"), "dd", String(value));
  }
}
