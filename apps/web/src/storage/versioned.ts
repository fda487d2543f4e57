import * as v from 'valibot';

/** Something that users keep, in the browser or in a file. */
export interface VersionedFormat<T> {
  /** Such as "settings". It is written into the data, and never changes. */
  readonly name: string;
  /** For sentences, such as "pager configuration". */
  readonly title: string;
  readonly version: number;
  /** Reads the data of this version and of every earlier one. */
  readonly schema: v.GenericSchema<unknown, T>;
}

const ENVELOPE = v.looseObject({ earshot: v.string() });
const VERSION = v.pipe(v.number(), v.integer(), v.minValue(1));

export function toVersionedJson<T extends object>({ name, version }: VersionedFormat<T>, data: T): string {
  return `${JSON.stringify({ earshot: name, version, ...data }, undefined, 2)}\n`;
}

/** Throws an error whose message names the cause, in words for the user. */
export function fromVersionedJson<T>(format: VersionedFormat<T>, text: string): T {
  const value = parseJson(text);
  if (!v.is(ENVELOPE, value) || value.earshot !== format.name)
    throw new Error(`It does not hold Earshot's ${format.title}.`);
  const { earshot: _name, version, ...data } = value;
  if (!v.is(VERSION, version)) throw new Error('Its "version" must be a whole number, without quotes.');
  if (version > format.version) {
    throw new Error(
      `It comes from a newer release (format ${version}; this one reads ${format.version}). Update Earshot.`,
    );
  }
  const result = v.safeParse(format.schema, data, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new Error(`Its "${v.getDotPath(issue) ?? format.name}" is missing or wrong (${issue.message.slice(0, 120)}).`);
}

function parseJson(text: string): unknown {
  if (text.trim() === '') throw new Error('It is empty.');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`It is not valid JSON (${(error as SyntaxError).message}).`, { cause: error });
  }
}
