// What only a graph with `conventions` needs. In Node it is a file of its own, loaded on first use.
export { checkLinesInCode, faultsInFiles, linesNotObeyed } from '../conventions/checkView';
export { adviceOnSpelling, asServerReads } from '../conventions/lenientServers';
export { readConventions } from '../conventions/readConventions';
export { statedValues } from '../conventions/statedValues';
export { conventionsIn } from '../conventions/conventionsIn';
