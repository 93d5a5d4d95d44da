/** Where cursors live, one for each graph name. A `Map` is one. */
export interface CursorStore {
  get(name: string): unknown;
  set(name: string, cursor: number): unknown;
}
