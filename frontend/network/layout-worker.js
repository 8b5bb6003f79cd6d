// Lays a graph out with fCoSE, off the page's thread. It is sent node ids and pairs of them, and answers with positions.
importScripts(
  '../../webjars/cytoscape/3.33.1/dist/cytoscape.min.js',
  '../../webjars/layout-base/2.0.1/layout-base.js',
  '../../webjars/cose-base/2.2.0/cose-base.js',
  '../../webjars/cytoscape-fcose/2.2.0/cytoscape-fcose.js',
);

// fCoSE takes no seed. A fixed sequence gives a case the same drawing for everyone.
let seed = 1;
Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

addEventListener('message', (/** @type {MessageEvent<{buses: number[], links: number[][]}>} */ { data }) => {
  const graph = cytoscape({
    headless: true,
    styleEnabled: true,
    layout: { name: 'null' },
    elements: [
      ...data.buses.map((bus) => ({ data: { id: `${bus}` } })),
      ...data.links.map(([from, to]) => ({ data: { source: `${from}`, target: `${to}` } })),
    ],
  });
  const options = {
    name: 'fcose',
    quality: 'proof',
    animate: false,
    idealEdgeLength: 70,
    nodeRepulsion: 12000,
    gravity: 0.1,
  };
  graph.layout(options).run();
  postMessage(graph.nodes().map((node) => ({ ...node.position() })));
});
