import { describe, expect, it } from 'vitest';
import { encode } from '../encoder.ts';
import { describeRecord, redactRecord } from '../records.ts';
import { NUMERIC_ALPHABET, packCharacters } from './characters.ts';
import { addressWord, messageWord } from './codeword.ts';
import { contentOf, readAs } from './content.ts';
import { pocsagEncoder } from './encoder.ts';
import { guessKind } from './message-kind.ts';
import { LOST_WORD } from './record.ts';

const dataOf = (text, kind = 'alpha') =>
  packCharacters(
    Array.from(text, (c) => (kind === 'alpha' ? c.charCodeAt(0) : NUMERIC_ALPHABET.indexOf(c))),
    kind,
  );
const pageOf = (data) => ({
  codewords: [addressWord(8, 3), ...data.map(messageWord)].map((word) => word.toString(16)),
});
const shift = (text) => Array.from(text, (c) => String.fromCharCode(c.charCodeAt(0) + 1)).join('');

describe('characters', () => {
  it('sends each with its lowest bit first', () => {
    // 1 2 3 4 5 reversed are 8 4 C 2 A; "A" is 1000001, and "B" reversed 0100001.
    expect(dataOf('12345', 'numeric')).toEqual([0x84c2a]);
    expect(dataOf('AB')).toEqual([0b1000001_0100001_000000]);
    expect(readAs(pageOf([0x5d3b7]), 'numeric').text).toBe('.U -]');
  });

  it('strips fill from the end only', () => {
    expect(readAs(pageOf(dataOf('a\0b  \x04\x03\0')), 'alpha').text).toBe('a\0b  ');
    expect(readAs(pageOf(dataOf(' 10 00', 'numeric')), 'numeric').text).toBe(' 10 00');
  });

  it('marks every character that a lost word had part of', () => {
    const { codewords } = pageOf(dataOf('ABCDEFGH'));
    const reading = readAs({ codewords: codewords.with(2, LOST_WORD), doubtfulWords: [2] }, 'alpha');
    expect(reading).toEqual({ text: 'AB\ufffd\ufffd\ufffd\ufffdGH', doubtful: [2, 3, 4, 5] });
  });

  it.each([
    ['US', '$@[\\]^`{|}~'],
    ['German', '$@ÄÖÜ^`äöüß'],
    ['dk', '$@ÆØÅ^`æøå~'],
    ['SWEDISH', '$@ÄÖÅ^`äöå~'],
    ['French', '£à°ç§^µéùè¨'],
    ['Slovenian', '$ŽŠĐĆČžšđćč'],
  ])('reads the %s set', (charset, expected) => {
    expect(readAs(pageOf(dataOf('$@[\\]^`{|}~')), 'alpha', charset).text).toBe(expected);
  });
});

describe('the kind of a page', () => {
  it.each([
    ['Fire at mill', 'alpha'],
    ['CALL 4711', 'alpha'],
    ['0123 456789', 'alpha'],
    ['555-0142', 'numeric'],
    ['0171 2345678', 'numeric'],
    ['112', 'numeric'],
  ])('of "%s" is %s whatever the function bits say', (text, kind) => {
    expect([0, 1, 2, 3].map((bits) => guessKind(dataOf(text, kind), bits))).toEqual([kind, kind, kind, kind]);
  });

  it('follows the function bits when the content is scrambled', () => {
    const data = Array.from({ length: 30 }, (_, i) => Math.imul(i + 1, 0x9e3779b1) >>> 12);
    expect([guessKind(data, 0), guessKind(data, 3)]).toEqual(['numeric', 'alpha']);
  });
});

describe('Skyper and DAPNET', () => {
  const content = (address, text, kind = 'alpha') => contentOf(pageOf(dataOf(text, kind)), address, kind, 'US');

  it.each([
    [2504, '182205   090431', 'numeric', '2031-04-09 18:22:05'],
    [208, 'XTIME=1822090431XTIME=1822090431', 'alpha', '2031-04-09 18:22:00'],
    [216, 'YYYYMMDDHHMMSS310409182200', 'alpha', '2031-04-09 18:22:00'],
  ])('reads the time sent to %i', (address, text, kind, clock) => {
    expect(content(address, text, kind)).toEqual({ text, service: 'time', clock });
  });

  it('reads rubrics, in the German set', () => {
    expect(content(4512, `1\x24*${shift('Wetter')}`)).toMatchObject({
      service: 'rubric-name',
      rubric: 5,
      text: 'Wetter',
    });
    expect(content(4520, `\x24\x23${shift('B|en')}`)).toMatchObject({
      service: 'rubric-news',
      rubric: 5,
      slot: 3,
      text: 'Böen',
    });
  });

  it('keeps a closing ß, which the shift makes DEL, and still drops a fill of ones', () => {
    for (const text of ['Gru~', 'Ein Gru~', 'Mit Gru~~', 'Viel Spa~']) {
      const expected = text.replaceAll('~', 'ß');
      expect(content(4520, `\x24\x23${shift(text)}`).text).toBe(expected);
      expect(content(4512, `1\x24*${shift(text)}\x04`).text).toBe(expected);
    }
    for (let length = 1; length <= 20; length++) {
      const text = 'a'.repeat(length);
      const words = Math.ceil((7 * (2 + length)) / 20);
      const data = dataOf(`\x24\x23${shift(text)}\x7f\x7f\x7f`).slice(0, words);
      expect(contentOf(pageOf(data), 4520, 'alpha', 'US').text).toBe(text);
    }
  });

  it.each(['182205   310231', '182205   310431', '240000   090431'])('takes "%s" for no time', (text) => {
    expect(content(2504, text, 'numeric')).toEqual({ text });
  });

  it('leaves other uses of those addresses alone', () => {
    expect(content(4520, 'Pump 2 failed')).toEqual({ text: 'Pump 2 failed' });
    expect(content(2504, '996205   090431', 'numeric')).toEqual({ text: '996205   090431' });
  });
});

describe('the record', () => {
  const record = {
    protocol: 'pocsag',
    start: 0,
    end: 1,
    snrDb: 9,
    damaged: false,
    baud: 512,
    address: 4711,
    function: 3,
    kind: 'alpha',
    text: 'Secret\x1b',
    ...pageOf(dataOf('Secret')),
  };

  it('shows a control character as a picture', () => {
    expect(describeRecord(record).what).toBe('Secret␛');
  });

  it.each([
    ['text', 'Secret'],
    ['addresses', '4711'],
  ])('keeps no trace of its %s once redacted', (what, trace) => {
    expect(JSON.stringify(redactRecord(record, what))).not.toMatch(new RegExp(`${trace}|codewords`));
  });
});

it.each([
  [{ address: '2097152' }, /from 0 to 2097151/],
  [{ address: '2007664', function: '0' }, /idle word/],
  [{ address: '8', text: 'Böe' }, /US character set has no "ö"/],
  [{ address: '8', text: '12a', kind: 'numeric' }, /numeric page .* has no "a"/],
])('the encoder refuses %j', (values, reason) => {
  expect(() => encode(pocsagEncoder, values, 8000)).toThrow(reason);
});
