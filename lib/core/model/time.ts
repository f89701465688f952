// Times are milliseconds since 1970.

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** In UTC and always of one length, for programs. */
export const isoTime = (time: number): string => new Date(time).toISOString();

/** The same without milliseconds that are zero, for people. */
export const shortIsoTime = (time: number): string => isoTime(time).replace(".000", "");

export const timeOrNull = (time: number | null): string | null => (time === null ? null : isoTime(time));
