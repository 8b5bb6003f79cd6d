// The browser loads these from the webjars in pom.xml. Their types come from the npm packages of the same versions.
declare module '*/cytoscape.esm.min.mjs' {
  import cytoscape from 'cytoscape';
  export default cytoscape;
}

declare module '*/uPlot.esm.js' {
  import uPlot from 'uplot';
  export default uPlot;
}
