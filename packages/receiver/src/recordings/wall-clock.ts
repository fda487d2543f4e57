/** Outside these years, digits that look like a date are something else, or an unset clock. */
const YEARS = [1990, 2099];

/** Milliseconds since 1970 for year, month, day, hour, minute, second and millisecond, if they name a real moment. */
export function wallClockMs(fields: readonly number[], zone: 'utc' | 'local'): number | undefined {
  const [year, month, day, hour = 0, minute = 0, second = 0, ms = 0] = fields;
  const utc = new Date(Date.UTC(year, month - 1, day, hour, minute, second, ms));
  const isReal = utc.getUTCMonth() === month - 1 && utc.getUTCDate() === day && minute < 60 && second < 60 && ms < 1000;
  if (!isReal || year < YEARS[0] || year > YEARS[1]) return undefined;
  return zone === 'utc' ? utc.getTime() : new Date(year, month - 1, day, hour, minute, second, ms).getTime();
}
