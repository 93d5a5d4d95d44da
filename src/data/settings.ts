export interface DataSettings {
  seed: number;
  listLength: number;
  connectionSize: number;
  maxObjects: number;
  realistic: boolean;
  /** In milliseconds. */
  now: number | undefined;
  edge: Edge | undefined;
}

/** Generated values that break screens: nulls, empty lists, or extreme text and numbers. */
export type Edge = 'nulls' | 'empty' | 'extreme';
