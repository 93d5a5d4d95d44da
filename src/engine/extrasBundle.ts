// What only `realistic`, `edge` and `explain()` need. In Node it is a file of its own, loaded on first use.
import '../infer/forRealistic';

export { realistic } from '../backEnd/realisticBackEnd';
export { listCounts } from '../backEnd/counts';
export { healthyValues } from '../backEnd/healthy';
export { EDGES } from '../data/edges';
export { explainRead } from './explainRead';
export { ignoredIn } from './ignoredIn';
export { whyFieldIsNotObeyed, whyTypeIsNotObeyed } from './whyNotObeyed';
