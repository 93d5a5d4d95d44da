export { autoRecord } from './autoRecord';
export type { RecordOptions } from './options';
