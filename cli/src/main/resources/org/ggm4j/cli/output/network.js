"use strict";
// The network, its search, and the panel that lists a variable's neighbours.
const MOST_LISTED = 200;

function networkStyle() {
  return [
    { selector: "node", style: {
      width: "data(size)", height: "data(size)", "background-color": "data(colour)", "border-width": 1, "border-color": "#39444e",
      label: "data(label)", color: "#1c2329",
      "font-size": LABEL_SIZE, "text-margin-y": -3, "text-outline-color": "#fff", "text-outline-width": 2.5,
      "min-zoomed-font-size": crowded ? 13 : 5 } },
    { selector: "edge", style: {
      width: "data(width)", "line-color": POSITIVE, opacity: "data(opacity)", "curve-style": "haystack", "haystack-radius": 0 } },
    // Dashes tell the sign without colour, but are slow to draw by the thousand.
    { selector: "edge.negative", style: { "line-color": NEGATIVE, "line-style": report.edges.length > 6000 ? "solid" : "dashed", "line-dash-pattern": [9, 4] } },
    { selector: ".faded", style: { opacity: 0.07 } },
    { selector: ".hidden", style: { visibility: "hidden" } },
    { selector: "edge.weak", style: { display: "none" } },
    { selector: "edge.near", style: { opacity: 0.85 } },
    { selector: "node.landmark", style: { "min-zoomed-font-size": 0, "font-size": "data(fontSize)", "z-index": 1 } },
    { selector: "node.near", style: { "min-zoomed-font-size": 0, "font-size": "data(fontSize)" } },
    { selector: "node.chosen", style: { "border-width": 5, "border-color": "#1c2329", "font-weight": "bold" } },
  ];
}

function networkElements(positions) {
  const nodes = report.names.map((name, i) => ({
    data: { id: "n" + i, index: i, fontSize: LABEL_SIZE, label: shortened(name, 30), size: nodeSize(i), colour: groupOf[i].colour },
    position: positions[i],
  }));
  const edges = report.edges.map(([i, j, weight], index) => ({
    data: { id: "e" + index, source: "n" + i, target: "n" + j, size: Math.abs(weight), width: edgeWidth(weight), opacity: edgeOpacity(i, j, weight) },
    classes: signOf(weight),
  }));
  return nodes.concat(edges);
}

async function drawNetwork() {
  const container = byId("network");
  const details = byId("details");
  const positions = await layOut((share) => (details.textContent = `Placing the variables: ${Math.round(100 * share)}%`));
  const graph = cytoscape({
    container, elements: networkElements(positions), style: networkStyle(), layout: { name: "preset", fit: false },
    textureOnViewport: report.edges.length > 3000, boxSelectionEnabled: false, autounselectify: true, maxZoom: 4,
  });
  const away = report.edges.length > 3000 ? "hidden" : "faded";

  function frame(elements) {
    graph.fit(elements, Math.min(30, graph.width() / 60));
    if (graph.zoom() > 1.4) {
      graph.zoom(1.4);
      graph.center(elements);
    }
  }

  // With no selection, everything is shown.
  function highlight(chosen, near) {
    graph.batch(() => {
      graph.elements().removeClass(`${away} near chosen`);
      if (!chosen) return;
      graph.elements().difference(near).addClass(away);
      near.addClass("near");
      chosen.addClass("chosen");
    });
    frame(near ?? graph.elements());
    keepLabelsReadable();
  }

  // These labels keep their size on the screen however far out the view is.
  function keepLabelsReadable() {
    graph.nodes(".near, .landmark").data("fontSize", Math.max(LABEL_SIZE, 12 / graph.zoom()));
  }

  function list(title, note, entries) {
    details.replaceChildren();
    append(details, "h3", title);
    append(details, "p", note + (entries.length > MOST_LISTED ? ` The first ${MOST_LISTED} are listed.` : ""), "aside");
    for (const [variable, text, className] of entries.slice(0, MOST_LISTED)) {
      const button = append(details, "button");
      append(button, "span", report.names[variable]);
      append(button, "span", text, className);
      button.onclick = () => focus(variable);
    }
  }

  function focus(variable) {
    const node = graph.getElementById("n" + variable);
    highlight(node, node.closedNeighborhood());
    const own = neighbours[variable];
    list(report.names[variable], own.length ? `Neighbours (${own.length}), with partial correlations.` : "It has no neighbours.",
      own.map(([other, weight]) => [other, figure(weight), signOf(weight)]));
  }

  const withDegree = (variables) => variables.map((i) => [i, String(neighbours[i].length), ""]);

  // Labels as many of these nodes as can be read without overlapping.
  function markLandmarks(nodes) {
    const marked = [];
    const clash = (a, b) => Math.abs(a.renderedPosition("y") - b.renderedPosition("y")) < 14
      && Math.abs(a.renderedPosition("x") - b.renderedPosition("x")) < 4 * (a.data("label").length + b.data("label").length);
    for (const node of nodes) if (!marked.some((other) => clash(node, other))) marked.push(node);
    graph.collection(marked).addClass("landmark");
  }

  function overview() {
    highlight();
    const ranked = d3.sort(d3.range(report.names.length), (i) => -neighbours[i].length).slice(0, 15);
    if (crowded) markLandmarks(ranked.map((i) => graph.getElementById("n" + i)));
    keepLabelsReadable();
    list("Most connected", "Click a variable to see its neighbours. Scroll to zoom" + (crowded ? "; labels appear as you do." : "."), withDegree(ranked));
  }

  function search(text) {
    const wanted = text.trim().toLowerCase();
    if (!wanted) return overview();
    const found = d3.range(report.names.length).filter((i) => report.names[i].toLowerCase().includes(wanted));
    if (found.length === 1) return focus(found[0]);
    found.sort((a, b) => report.names[a].length - report.names[b].length);
    const nodes = graph.collection(found.slice(0, MOST_LISTED).map((i) => graph.getElementById("n" + i)));
    if (found.length) highlight(nodes, nodes);
    list(`${count(found.length)} matches`, found.length ? "With their numbers of neighbours." : "No variable that is shown has this name.", withDegree(found));
  }

  for (const { label, members, colour } of legendGroups()) {
    const button = append(byId("legend"), "button");
    append(button, "i").style.background = colour;
    append(button, "span", `${shortened(label, 40)} (${count(members.length)})`);
    button.onclick = () => {
      const nodes = graph.collection(members.map((i) => graph.getElementById("n" + i)));
      highlight(graph.collection(), nodes.union(nodes.edgesWith(nodes)));
      list(label, "With their numbers of neighbours.", withDegree(d3.sort(members, (i) => -neighbours[i].length)));
    };
  }

  let least = 0;
  watchSlider((value) => {
    least = value;
    graph.batch(() => graph.edges().forEach((edge) => void edge.toggleClass("weak", edge.data("size") < least)));
  });
  // The picture has the variables where the reader has dragged them.
  offerSaving(() => picture(graph.nodes().map((node) => node.position()),
    [{ title: "", edges: report.edges.filter((edge) => Math.abs(edge[2]) >= least).map((edge) => edge.slice(0, 3)) }]));

  const zoomBy = (factor) => graph.zoom({ level: graph.zoom() * factor, renderedPosition: { x: graph.width() / 2, y: graph.height() / 2 } });
  let typing;
  let zooming;
  graph.on("zoom", () => {
    clearTimeout(zooming);
    zooming = setTimeout(keepLabelsReadable, 150);
  });
  graph.on("tap", "node", (event) => focus(event.target.data("index")));
  byId("search").oninput = (event) => {
    clearTimeout(typing);
    typing = setTimeout(() => search(event.target.value), crowded ? 250 : 0);
  };
  byId("zoom-in").onclick = () => zoomBy(1.5);
  byId("zoom-out").onclick = () => zoomBy(1 / 1.5);
  byId("reset").onclick = () => {
    byId("search").value = "";
    overview();
  };
  overview();
  return graph;
}
