// What only `realistic`, `edge` and `explain()` need. In Node it is a file of its own, loaded on first use.
export { EDGES } from './edges';
export { explainRead } from './explain';
export { backEnd } from './realistic/backEnd';
