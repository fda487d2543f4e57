import { IDENTITY_KINDS } from '@earshot/protocols/format.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';

/** `any` is for lists that do not say what their addresses belong to. */
export const ALIAS_KINDS = ['any', ...IDENTITY_KINDS] as const;
export type AliasKind = (typeof ALIAS_KINDS)[number];

export const KIND_TITLES: Readonly<Record<AliasKind, string>> = {
  any: 'Any address',
  pager: 'Pager',
  selcall: 'Selcall address',
  'selcall-status': 'Selcall status',
  tones: 'Tones',
  xtcss: 'XTCSS address',
  ctcss: 'CTCSS tone',
  dcs: 'DCS code',
  dtmf: 'DTMF digits',
  talkgroup: 'Talkgroup',
  unit: 'Unit',
};

export interface Alias {
  readonly kind: AliasKind;
  /** As `readAddress` gives it. */
  readonly address: string;
  /** Empty for an address that is only hidden. */
  readonly name: string;
  /** As `readColour` gives it. */
  readonly colour?: string;
  /** The log leaves out its records; they are still kept. */
  readonly hidden?: boolean;
}

export const MAX_NAME_LENGTH = 256;
const MAX_ADDRESS_LENGTH = 64;

const WHOLE_NUMBER = { form: /^[\d?*]+$/, example: '4210 or 42??' };
const ADDRESS_FORMS: Readonly<Record<AliasKind, { form: RegExp; example: string }>> = {
  any: { form: /^(?=.*[\d?*])[\dA-F?*]+$/, example: '204816, 123A4 or 31??' },
  pager: { form: /^[\d?*]+(:[0-3])?$/, example: '204816, 03100?? or, for one function, 204816:3' },
  selcall: { form: /^[\dA-F?*]+$/, example: '12345 or 123??' },
  'selcall-status': { form: /^[\dA-F?*]+$/, example: '3' },
  tones: { form: /^\d{2,4}(\.\d+)?(\/\d{2,4}(\.\d+)?){0,3}$/, example: '617.4/855.5' },
  xtcss: { form: /^[\d?*]+$/, example: '07' },
  ctcss: { form: /^\d{2,3}(\.\d+)?$/, example: '88.5' },
  dcs: { form: /^[0-7?*]{1,3}$/, example: '023' },
  dtmf: { form: /^[\dA-D#*?%]+$/, example: '*123#' },
  talkgroup: WHOLE_NUMBER,
  unit: WHOLE_NUMBER,
};

/** The sign for any run of characters. A star is a DTMF key, so there it stands for itself. */
export function runWildcard(kind: AliasKind): string {
  return kind === 'dtmf' ? '%' : '*';
}

export function hasWildcard({ kind, address }: Pick<Alias, 'kind' | 'address'>): boolean {
  return address.includes('?') || address.includes(runWildcard(kind));
}

/** A spreadsheet can add thousands separators, empty decimals or an exponent. Digits that it rounded away are lost. */
function withoutNumberFormat(text: string): string {
  if (/^\d{1,3}([,.'’\s]\d{3})+$/.test(text)) return text.replace(/\D/g, '');
  const scientific = /^(\d)[.,](\d+)E\+(\d+)$/.exec(text);
  if (scientific && scientific[2].length === Number(scientific[3])) return scientific[1] + scientific[2];
  return text.replace(/[.,]00?$/, '');
}

function tidyAddress(kind: AliasKind, typed: string): string {
  const text = typed.normalize('NFKC').trim().toUpperCase();
  if (kind === 'tones' || kind === 'ctcss') {
    const hertz = text.replaceAll('HZ', '').replaceAll(',', '.').trim();
    return hertz.split(/[\s/+-]+/).join('/');
  }
  return withoutNumberFormat(text).replace(/[_X]/g, '?').replaceAll('%', runWildcard(kind));
}

/** Reads an address as people and other programs write it; `_`, `x` and `%` become our wildcards. */
export function readAddress(kind: AliasKind, typed: string): { address: string } | { problem: string } {
  if (typed.trim() === '') return { problem: 'it has no address' };
  const address = typed.length > MAX_ADDRESS_LENGTH ? '' : tidyAddress(kind, typed);
  const { form, example } = ADDRESS_FORMS[kind];
  if (form.test(address)) return { address };
  return { problem: `"${visibleText(typed.trim().slice(0, 40))}" is not an address such as ${example}` };
}

export function tidyName(typed: string): string {
  return visibleText(typed.replace(/\s+/g, ' ').trim().slice(0, MAX_NAME_LENGTH));
}

/** Equal for two spellings of one address. Spreadsheets drop leading zeros, so they never count in an address. */
export function aliasKey({ kind, address }: Pick<Alias, 'kind' | 'address'>): string {
  if (kind === 'tones' || kind === 'ctcss') return `${kind} ${address.split('/').map(Number).join('/')}`;
  const zerosCount = kind === 'dtmf' || kind === 'selcall-status' || hasWildcard({ kind, address });
  return `${kind} ${zerosCount ? address : address.replace(/^0+(?=[^:])/, '')}`;
}
