import { type Rule, rule } from '../support/checkOptions';

export const aSessionLimit: Rule = rule(
  'true, false or the number of sessions to keep',
  (value) => typeof value === 'boolean' || (Number.isInteger(value) && (value as number) > 0),
);
