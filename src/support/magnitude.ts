export const ISO_DATE = /^\d{4}-\d\d-\d\d(T|$)/;
export const TIME_OF_DAY = /^(\d\d):(\d\d)(?::(\d\d))?(Z?)$/;
const DECIMAL = /^-?\d+(\.\d+)?$/;

/** A moment, a time of day or a number as a number, so that two can be compared. NaN for anything else. */
export function magnitudeOf(value: unknown): number {
  if (typeof value !== 'string') return typeof value === 'number' ? value : NaN;
  if (ISO_DATE.test(value)) return millisecondsOf(value);
  const [, hours, minutes, seconds = 0] = TIME_OF_DAY.exec(value) ?? [];
  if (hours) return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return DECIMAL.test(value) ? Number(value) : NaN;
}

/** A zone after a time of day, as in `12:00Z`, `12:00+02:00` and `12:00:00 GMT+0200`. */
const ZONE = /:[\d.]+\s*([ap]m\s*)?(z|[+-]\d|gmt|utc?|[ecmp][sd]t)|\b(gmt|utc?)\b/i;

/** A moment as milliseconds since 1970. Text with no zone is read as UTC, so that it is the same moment on every machine. */
export function millisecondsOf(moment: string | number | Date): number {
  if (typeof moment !== 'string' || ZONE.test(moment)) return new Date(moment).getTime();
  // `Date` itself reads `2024-06-01` and `2024-06` as UTC.
  if (/^\d{4}(-\d\d){0,2}$/.test(moment)) return Date.parse(moment);
  return Date.parse(ISO_DATE.test(moment) ? `${moment}Z` : `${moment} UTC`);
}
