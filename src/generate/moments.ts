import { ISO_DATE, magnitudeOf, TIME_OF_DAY } from '../support/magnitude';

export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** Generated moments of the past end here, unless `now` is set. */
export const DEFAULT_NOW = Date.UTC(2025, 0, 1);

/** Seconds and milliseconds since 1970, from 2001 on. */
function unitOfEpoch(value: number): number | undefined {
  return value >= 1e12 ? 1 : value >= 1e9 && value < 2 ** 31 ? 1000 : undefined;
}

/** A moment, in the form that a sample of its field has. Undefined if the sample is no moment. */
export function momentLike(sample: unknown, milliseconds: number): unknown {
  if (typeof sample === 'string')
    return ISO_DATE.test(sample)
      ? new Date(milliseconds).toISOString().slice(0, sample.length).padEnd(sample.length, 'Z')
      : undefined;
  const unit = typeof sample === 'number' ? unitOfEpoch(sample) : undefined;
  return unit && Math.floor(milliseconds / unit);
}

export function inYear(value: unknown, year: number): unknown {
  // The 29th of February may not be in that year.
  return typeof value === 'string' && ISO_DATE.test(value)
    ? `${year}${value.slice(4).replace('-02-29', '-02-28')}`
    : value;
}

/** A value a little above or below another, in the form that a sample of its field has. */
export function stepFrom(sample: unknown, bound: unknown, direction: 1 | -1): unknown {
  const from = magnitudeOf(bound);
  if (typeof sample !== 'string') return from + direction;
  if (ISO_DATE.test(sample)) return momentLike(sample, from + direction * DAY);
  if (!TIME_OF_DAY.test(sample)) return String(from + direction);
  const halfway = direction > 0 ? Math.ceil((from + DAY - 1000) / 2000) * 1000 : Math.floor(from / 2000) * 1000;
  return new Date(halfway).toISOString().slice(11, 19) + (sample.endsWith('Z') ? 'Z' : '');
}
