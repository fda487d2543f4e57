import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mangled, utf8 } from '../examples.test.support.ts';
import { Refusal } from '../refusal.ts';
import { AliasBook } from './book.ts';
import { PALETTE } from './colours.ts';
import { mergeAliases } from './merge.ts';
import { MAX_LIST_BYTES, readAliasList } from './read-list.ts';
import { writeAliasList } from './write-list.ts';

const PAGERMON = `id,address,alias,agency,icon,color,pluginconf,ignore
1,0204816,Hillside Station,FIRE,fire,red,"{""Pushover"":{""enable"":false}}",0
2,03100__,Valley crews,AMB,ambulance,black,{},1
`;
const PDW = `[Filter]

FilterCount=5

2,"0204816","Hillside Station","",0,0,0,0,0,""
Filter2=2,"03100??","Valley crews, north","",1,0,0,1,0,"",14,09-04-31,18:22:05
3,"","Drills","DRILL",1,0,0,0,0,""
2,"0204816-4","Hillside siren","",0,0,0,0,0,""
1,"001234567","Elsewhere","",0,0,0,0,0,""
`;
const TONES = `[Tone1]
Description = Hillside Station
ATone = 617.4
atonelength = .6
btone = 855,5
text_emails = chief@example.org
alert_command = siren.exe --token SECRET

[Longtone1]
description = County all-call
atone =
longtone = 1153.4

[Tone2]
pushover_token = SECRET
`;
const TALKGROUPS = `Decimal,Hex,Alpha Tag,Mode,Description,Tag,Category
4210,1072,HILL FD 1,D,"Hillside Fire, dispatch",Fire Dispatch,Hill County
4211,1073,,DE,Hillside tactical,Fire-Tac,Hill County
`;

const read = (text: string) => readAliasList(utf8(text));
const pairs = (bytes: Uint8Array) => readAliasList(bytes).aliases.map(({ address, name }) => `${address}=${name}`);

test('reads a PagerMon export', () => {
  expect(read(PAGERMON)).toEqual({
    aliases: [
      { kind: 'pager', address: '0204816', name: 'Hillside Station', colour: PALETTE.red },
      { kind: 'pager', address: '03100??', name: 'Valley crews', hidden: true },
    ],
    problems: [],
  });
});

test("reads PDW's filters, whose functions count from 1, and names those that are no aliases", () => {
  expect(read(PDW)).toEqual({
    aliases: [
      { kind: 'pager', address: '0204816', name: 'Hillside Station' },
      { kind: 'pager', address: '03100??', name: 'Valley crews, north', colour: PALETTE.red, hidden: true },
      { kind: 'pager', address: '0204816:3', name: 'Hillside siren' },
    ],
    problems: [
      { line: 7, reason: 'it is a text filter, not a POCSAG address' },
      { line: 9, reason: 'it is a FLEX filter, not a POCSAG address' },
    ],
  });
});

test("takes nothing but names and tones from TwoToneDetect's file", () => {
  expect(read(TONES)).toEqual({
    aliases: [
      { kind: 'tones', address: '617.4/855.5', name: 'Hillside Station' },
      { kind: 'tones', address: '1153.4', name: 'County all-call' },
    ],
    problems: [{ line: 14, reason: 'its section has neither an A and a B tone nor a long tone' }],
  });
});

test("reads RadioReference's talkgroups", () => {
  expect(read(TALKGROUPS).aliases).toEqual([
    { kind: 'talkgroup', address: '4210', name: 'HILL FD 1' },
    { kind: 'talkgroup', address: '4211', name: 'Hillside tactical' },
  ]);
});

describe('a list of two names reads the same', () => {
  const LIST = 'Address,Name\r\n12345,Süd – 1\r\n67890,"Hill, north"\r\n';
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const forms = {
    'with a byte-order mark': utf8(`\ufeff${LIST}`),
    'in UTF-16': utf16(`\ufeff${LIST}`),
    'in UTF-16 without a mark': utf16(LIST),
    'in big-endian UTF-16': utf16(`\ufeff${LIST}`).swap16(),
    'in Windows-1252': Buffer.from(LIST.replace('–', '\x96'), 'latin1'),
    'with the line endings of old Macs': utf8(LIST.replaceAll('\n', '')),
    'with semicolons': utf8('sep=;\nADDRESS;NAME\n12345;Süd – 1\n67890;Hill, north\n;\n'),
    'with tabs under a title': utf8('Pagers, 2031\n\n\tname\taddress\n\tSüd – 1\t12345\n\tHill, north\t67890\n'),
    'with number formats': utf8('address;name\n12.345;Süd – 1\n67890,0;Hill, north'),
    'without headings': utf8('12345,Süd – 1\n67890,Hill, north\n'),
    'with the name first': utf8('Süd – 1;12345\nHill, north;67890\n'),
    'typed by hand': utf8('# mine\n12345   Süd – 1\n67890 = Hill, north\n'),
  };
  test.each(Object.entries(forms))('%s', (_, bytes) => {
    expect(pairs(bytes)).toEqual(['12345=Süd – 1', '67890=Hill, north']);
    expect(readAliasList(bytes).problems).toEqual([]);
  });
});

test('names the rows that cannot be read by their line, and reads the rest', () => {
  const list = 'address,name\n1,"Two\nlines"\n2,"Open\n3,Three\nabout,Four\n5,\n1.2E+06,Six\n003,Other\n3,Three\n';
  expect(pairs(utf8(list))).toEqual(['1=Two lines', '3=Three']);
  expect(read(list).problems.map(({ line, reason }) => `${line}: ${reason}`)).toEqual([
    '4: a quotation mark is not closed',
    expect.stringMatching(/^6: "about" is not an address/),
    '7: it has no name',
    expect.stringMatching(/^8: "1.2E\+06" is not an address/),
    '9: 003 already has another name on line 5',
  ]);
});

test('a stray byte spoils no other letter', () => {
  expect(pairs(Buffer.concat([utf8('1,Süd\n2,Löß'), Buffer.of(0xff)]))).toEqual(['1=Süd', '2=Löß\ufffd']);
});

test('a second import adds nothing, also when the zeros were lost in between', () => {
  const book = new AliasBook(read(PAGERMON).aliases);
  const again = mergeAliases(book, read(PAGERMON.replace('0204816', '204816')).aliases);
  expect(again).toEqual({ added: [], changed: [], unchanged: book.aliases });
  const renamed = mergeAliases(book, read('capcode,name\n204816,Hilltop').aliases);
  expect(renamed.changed).toEqual([{ ...book.aliases[0], name: 'Hilltop' }]);
});

test('our own list reads back as it was', () => {
  const { aliases } = read('kind,address,name\nselcall,123E4,=1+1\nDTMF digits,*0%,"a;-b ""c"""\ndcs,023,007');
  const all = [...aliases, ...[PAGERMON, TONES, TALKGROUPS].flatMap((text) => read(text).aliases)];
  expect(aliases).toHaveLength(3);
  expect(read(writeAliasList(all))).toEqual({ aliases: all, problems: [] });
});

test.each([
  [utf8(' \n'), /empty/],
  [utf8('Dear Sir,\nthank you.'), /no address with a name. Line 1/],
  [utf8('PK\x03\x04'), /workbook/],
  [utf8('id,address,agency\n1,0204816,FIRE'), /none is headed "name"/],
  [Buffer.from('12345;\xc3\xe0\xe2\xe8', 'latin1'), /code page other than/],
  [new Uint8Array(100), /not text/],
  [new Uint8Array(MAX_LIST_BYTES + 1), /larger than 10 MB/],
])('refuses what is no list (%#)', (bytes, reason) => {
  expect(() => readAliasList(bytes)).toThrow(reason);
});

test('a mangled list is read in part or refused, and yields only visible text', () => {
  const lists = fc.oneof(...[PAGERMON, PDW, TONES, TALKGROUPS, '12345 Hill\n123?? Valley\n'].map(mangled));
  const check = (bytes: Uint8Array) => {
    try {
      const { aliases, problems } = readAliasList(bytes);
      expect([...aliases, ...problems].flatMap(Object.values).join()).not.toMatch(/\p{Cc}/u);
      const book = new AliasBook(aliases);
      for (const alias of aliases) expect(book.get(alias)).toBe(alias);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  };
  fc.assert(fc.property(lists, check), { seed: 7, numRuns: 1000 });
});

test('an address with an exponent is read only if all its digits are there', () => {
  const list = readAliasList(new TextEncoder().encode('address,name\n2.04816E+05,Whole\n2.05E+05,Rounded\n'));
  expect(list).toMatchObject({ aliases: [{ address: '204816', name: 'Whole' }], problems: [{ line: 3 }] });
});
