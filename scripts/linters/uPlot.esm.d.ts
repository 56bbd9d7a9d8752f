// The server gives the page uPlot from its WebJar. Keep package.json at the version in transceiver/pom.xml.
export { default } from "uplot";
