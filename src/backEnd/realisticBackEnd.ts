import type { BackEnd } from '../data/types';
import { rowsByPosition } from '../store/byPosition/rowsByPosition';
import { backEndOver } from './backEnd';

/** The back end of `realistic`. */
export const realistic: BackEnd = backEndOver(rowsByPosition);
