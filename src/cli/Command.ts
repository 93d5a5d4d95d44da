import { AmarilloError } from '../support/AmarilloError';

interface Option {
  /** What its value is called in the help. A flag has none. */
  value?: string;
  about: string;
}

/** What was typed after a command's name. */
export interface Given {
  operands: string[];
  /** Each value of each option, in order. A flag has one empty value. */
  options: Partial<Record<string, string[]>>;
}

export interface Command {
  /** Such as `[schema…]`. With no ellipsis, it takes one at most. */
  operands: string;
  about: string;
  options: Record<string, Option>;
  run(given: Given): Promise<void> | void;
}

/** The command line itself is wrong. */
export class UsageError extends AmarilloError {}

export const GRAPH_OPTION: Option = { value: 'name', about: 'The graph to use. Default: the one named "default"' };
