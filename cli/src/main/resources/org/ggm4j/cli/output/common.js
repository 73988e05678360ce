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

const byId = (id) => document.getElementById(id);
const count = d3.format(",");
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
