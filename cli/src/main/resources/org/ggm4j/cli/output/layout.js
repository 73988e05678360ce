"use strict";
// Places the variables. Nothing here is random, so a report always looks the same.

// Orders the variables by joining along the strongest edges first, which keeps each cluster together.
function clusteredOrder() {
  const groups = report.names.map((_, i) => [i]);
  for (const [i, j] of report.edges) {
    if (groups[i] === groups[j]) continue;
    const [large, small] = groups[i].length >= groups[j].length ? [groups[i], groups[j]] : [groups[j], groups[i]];
    for (const member of small) {
      large.push(member);
      groups[member] = large;
    }
  }
  return [...new Set(groups)].sort((a, b) => b.length - a.length).flat();
}

// Follows a Hilbert curve, on which near in order means near in the plane: a start that needs few steps.
function hilbertPoint(position) {
  let [x, y, rest] = [0, 0, position];
  for (let side = 1; side < 128; side *= 2, rest >>= 2) {
    const right = 1 & (rest >> 1);
    const up = 1 & (rest ^ right);
    if (!up) [x, y] = right ? [side - 1 - y, side - 1 - x] : [y, x];
    x += side * right;
    y += side * up;
  }
  return [x, y];
}

// Resolves to a position for each variable, and lets the page respond meanwhile.
async function layOut(aspect, onProgress) {
  const size = report.names.length;
  const small = size <= 60;
  const nodes = [];
  clusteredOrder().forEach((variable, rank) => {
    const [x, y] = hilbertPoint(Math.floor((rank * 128 * 128) / size));
    const scale = Math.sqrt(size) * 0.45;
    nodes[variable] = { x: (x - 64) * scale, y: (y - 64) * scale };
  });
  const links = report.edges.map(([source, target, weight]) => ({ source, target, share: Math.abs(weight) / strongest }));
  const degree = (link) => Math.min(neighbours[link.source.index].length, neighbours[link.target.index].length);
  const room = (i) => (small ? 26 + 2.4 * Math.min(report.names[i].length, 16) : 15);
  const pull = (node) => (neighbours[node.index].length ? 0.05 : 0.09);
  const steps = size > 1500 ? 70 : 300;
  const simulation = d3.forceSimulation(nodes).stop().alphaDecay(1 - 0.001 ** (1 / steps))
    .force("link", d3.forceLink(links).distance((link) => (small ? 130 - 70 * link.share : 50 - 25 * link.share))
      .strength((link) => Math.min(1, (0.1 + 2.5 * link.share ** 1.5) / degree(link))))
    .force("charge", d3.forceManyBody().strength(small ? -420 : -130).theta(size > 1500 ? 1.3 : 0.9))
    .force("collide", d3.forceCollide((node) => room(node.index)))
    .force("x", d3.forceX().strength((node) => pull(node) / aspect))
    .force("y", d3.forceY().strength((node) => pull(node) * aspect));
  for (let step = 0, since = performance.now(); step < steps; step++) {
    simulation.tick();
    if (performance.now() - since > 100) {
      onProgress(step / steps);
      await new Promise((resolve) => setTimeout(resolve));
      since = performance.now();
    }
  }
  return nodes.map(({ x, y }) => ({ x, y }));
}
