import type { TablePreview } from '../backEnd/tables/preview';
import type { Call } from '../control/Call';
import type { Edge } from '../data/settings';
import type { EngineOptions } from '../engine/options';

export const ADDON_ID = 'amarillo';

/** From the preview to the panel. The report is JSON text, since Storybook's channel would revive dates and functions in data. */
export const REPORT_EVENT = `${ADDON_ID}/report`;
/** From the panel to the preview. */
export const COMMAND_EVENT = `${ADDON_ID}/command`;

/** What the panel's switches make of every query and mutation. */
export type Mode = 'normal' | 'loading' | 'failing';

export type Variation = Pick<EngineOptions, 'edge' | 'seed'>;

/** The switches that change what is generated. */
export type Switch = Edge | 'seed';

/** What a person has set in the panel, by the name of its query parameter. What is left out is as the story has it. */
export type Choices = Partial<Record<(typeof CHOICES)[number], string>>;

export const CHOICES = ['amarillo-mode', 'amarillo-edge', 'amarillo-seed', 'amarillo-step'] as const;

/** Where the value at a path of a call came from. */
export interface Explanation {
  call: number;
  path: string;
  text: string;
}

export type Command =
  | { type: 'vary'; variation: Variation }
  | { type: 'explain'; call: number; path: string }
  | { type: 'report' }
  | { type: 'clear' }
  | { type: 'table'; name: string | undefined }
  | { type: 'goTo'; step: number }
  | { type: 'next' }
  | { type: 'reset' }
  | { type: 'mode'; mode: Mode };

export interface ReportedCall extends Pick<
  Call,
  'operationName' | 'type' | 'query' | 'variables' | 'status' | 'state' | 'result'
> {
  number: number;
  step: string | undefined;
  error: string | undefined;
  /** A sentence for each thing that the call asked for and did not get. */
  ignored: string[];
}

export interface Report {
  storyId: string;
  graph: string | undefined;
  /** The base first, so a step's index here is one more than its number. */
  steps: string[];
  currentStep: number;
  mode: Mode;
  variation: Variation;
  choices: Choices;
  /** The switches that would change nothing. */
  idle: Switch[];
  /** Undefined without `database`. */
  tables?: { name: string; count: number }[];
  /** The table that the panel has open. */
  table?: TablePreview;
  explanation?: Explanation;
  /** The story could not start, and has only its problem. */
  hasFailed?: boolean;
  calls: ReportedCall[];
  problems: string[];
}
