// What only `database` needs. In Node it is a file of its own, loaded on first use.
import '../infer/forDatabase';

export { aggregates } from '../backEnd/tables/aggregateValues';
export { database } from '../backEnd/tables/databaseBackEnd';
export { lifelikeValues } from '../backEnd/tables/lifelikeValues';
export { previewOf, touchedTables } from '../backEnd/tables/preview';
export { stateTables } from '../store/tables/statedTables';
export { TableAccess } from '../backEnd/tables/TableAccess';
export { tableValues } from '../backEnd/tables/tableValues';

export { schemaWithTables } from './schemaWithTables';

export { stateOf } from '../store/tables/state';
