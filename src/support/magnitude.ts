export const ISO_DATE = /^\d{4}-\d\d-\d\d(T|$)/;
export const TIME_OF_DAY = /^(\d\d):(\d\d)(?::(\d\d))?(Z?)$/;
const DECIMAL = /^-?\d+(\.\d+)?$/;

/** A moment, a time of day or a number as a number, so that two can be compared. NaN for anything else. */
export function magnitudeOf(value: unknown): number {
  if (typeof value !== 'string') return typeof value === 'number' ? value : NaN;
  if (ISO_DATE.test(value)) return Date.parse(!value.endsWith('Z') && /T[\d:.]+$/.test(value) ? `${value}Z` : value);
  const [, hours, minutes, seconds = 0] = TIME_OF_DAY.exec(value) ?? [];
  if (hours) return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return DECIMAL.test(value) ? Number(value) : NaN;
}
