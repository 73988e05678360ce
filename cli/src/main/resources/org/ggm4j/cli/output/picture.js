"use strict";
// A network as SVG that stands by itself, and the saving of it.
const crowded = report.names.length > 150;
const LABEL_SIZE = crowded ? 12 : 16;
const nodeSize = (i) => (crowded ? 14 : 16) + 2.5 * Math.sqrt(neighbours[i].length);
const edgeWidth = (weight) => 0.5 + ((crowded ? 14 : 9) * Math.abs(weight)) / strongest;

// In a crowd, the many weak edges between groups would hide the groups.
function edgeOpacity(i, j, weight) {
  const share = Math.abs(weight) / strongest;
  return Math.min(0.9, !crowded ? 0.3 + 1.5 * share : groupOf[i] === groupOf[j] ? 0.15 + 1.5 * share : 0.03 + 0.6 * share);
}

// Draws panels side by side, each { title, edges } with the same positions, over one legend.
function picture(positions, panels) {
  const [[left, right], [top, bottom]] = [d3.extent(positions, (at) => at.x), d3.extent(positions, (at) => at.y)];
  const unit = Math.max(1, (right - left) / 900);
  const margin = 30 * unit + (crowded ? 0 : 4 * d3.max(report.names, (name) => Math.min(name.length, 30)));
  const [width, height] = [right - left + 2 * margin, bottom - top + 100 * unit];
  const svg = d3.create("svg").attr("font-family", "Helvetica, Arial, sans-serif").attr("fill", "#1c2329").attr("role", "img");
  const paper = svg.append("rect").attr("fill", "#fff");
  panels.forEach(({ title, edges }, place) => {
    svg.append("text").attr("x", (place + 0.5) * width).attr("y", 24 * unit).attr("text-anchor", "middle").attr("font-size", 22 * unit).text(title);
    const panel = svg.append("g").attr("transform", `translate(${place * width + margin - left},${70 * unit - top})`);
    panel.selectAll("line").data(edges.slice().reverse()).join("line")
      .attr("x1", ([i]) => positions[i].x).attr("y1", ([i]) => positions[i].y).attr("x2", ([, j]) => positions[j].x).attr("y2", ([, j]) => positions[j].y)
      .attr("stroke", (edge) => (edge[2] < 0 ? NEGATIVE : POSITIVE)).attr("stroke-dasharray", (edge) => (edge[2] < 0 ? "9 4" : null))
      .attr("stroke-width", (edge) => edgeWidth(edge[2])).attr("stroke-opacity", ([i, j, weight, opacity]) => opacity ?? edgeOpacity(i, j, weight));
    panel.selectAll("circle").data(positions).join("circle").attr("cx", (at) => at.x).attr("cy", (at) => at.y).attr("r", (_, i) => nodeSize(i) / 2)
      .attr("fill", (_, i) => groupOf[i].colour).attr("stroke", "#39444e").append("title").text((_, i) => report.names[i]);
    panel.append("g").attr("font-size", LABEL_SIZE).attr("text-anchor", "middle").attr("stroke", "#fff").attr("stroke-width", 2.5).attr("paint-order", "stroke")
      .selectAll("text").data(positions).join("text").attr("x", (at) => at.x).attr("y", (at, i) => at.y - nodeSize(i) / 2 - 3).text((_, i) => shortened(report.names[i], 30));
  });
  const whole = panels.length * width;
  let [x, y] = [margin, height + 10 * unit];
  for (const { label, colour } of legendGroups()) {
    const text = shortened(label, 40);
    const length = (34 + 8 * text.length) * unit;
    if (x > margin && x + length > whole) [x, y] = [margin, y + 22 * unit];
    svg.append("circle").attr("cx", x).attr("cy", y - 5 * unit).attr("r", 7 * unit).attr("fill", colour);
    svg.append("text").attr("x", x + 12 * unit).attr("y", y).attr("font-size", 14 * unit).text(text);
    x += length;
  }
  const size = [Math.ceil(Math.max(whole, x)), Math.ceil(y + 14 * unit)];
  paper.attr("width", size[0]).attr("height", size[1]);
  return svg.attr("viewBox", [0, 0, ...size]).attr("width", size[0]).attr("height", size[1]).node();
}

function download(name, blob) {
  const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// The PNG has 3,000 pixels on its longer side, which is ten inches at 300 dpi.
function offerSaving(draw) {
  const text = (svg) => new XMLSerializer().serializeToString(svg);
  byId("save-svg").onclick = () => download("network.svg", new Blob([text(draw())], { type: "image/svg+xml" }));
  byId("save-png").onclick = () => {
    const image = new Image();
    image.onload = () => {
      const scale = 3000 / Math.max(image.width, image.height);
      const canvas = Object.assign(document.createElement("canvas"), { width: Math.round(scale * image.width), height: Math.round(scale * image.height) });
      canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
      const bytes = Uint8Array.from(atob(canvas.toDataURL().split(",")[1]), (letter) => letter.charCodeAt(0));
      download("network.png", new Blob([bytes], { type: "image/png" }));
    };
    image.src = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(text(draw()));
  };
}

// Shows several networks in one layout. Each panel is { title, edges }, and the note says how to read them.
async function drawPanels(panels, note) {
  byId("networks-note").textContent = note;
  const positions = await layOut((share) => (byId("networks").textContent = `Placing the variables: ${Math.round(100 * share)}%`));
  let least = 0;
  const shown = () => panels.map(({ title, edges }) => ({ title, edges: edges.filter(([, , weight]) => weight !== 0 && Math.abs(weight) >= least) }));
  const show = () => byId("networks").replaceChildren(...shown().map((panel) => picture(positions, [panel])));
  watchSlider((value) => {
    least = value;
    show();
  });
  offerSaving(() => picture(positions, shown()));
  show();
}
