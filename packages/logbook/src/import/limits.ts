export const MAX_LOG_BYTES = 200e6;
/** In one file, and in a page's memory. */
export const MAX_LOG_RECORDS = 200_000;
export const MAX_LINE_LENGTH = 100_000;
