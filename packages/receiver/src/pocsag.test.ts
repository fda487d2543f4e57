// POCSAG from the antenna to the record, through simulated radios.
import { butterworth, filtered } from '@earshot/dsp/iir.ts';
import { concatenate, heldLevels, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { encode } from '@earshot/protocols/encoder.ts';
import { BAUDS, IDLE, MISPRINTED_IDLE, SYNC } from '@earshot/protocols/pocsag/codeword.ts';
import { modulate, pocsagEncoder, transmissionWords } from '@earshot/protocols/pocsag/encoder.ts';
import { checkRecord } from '@earshot/protocols/records.ts';
import { fmLink, SIMULATOR_RATE_HZ as RATE_HZ } from '@earshot/simulator/link.ts';
import { randomPage } from '@earshot/simulator/pages.ts';
import { Random } from '@earshot/simulator/random.ts';
import { clockError, jack, room, tap } from '@earshot/simulator/scanner.ts';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeSamples, Receiver } from './receiver.ts';

const OPTIONS = { rateHz: RATE_HZ, protocols: ['pocsag'] };
const PAGE = { address: 1_234_560, function: 3, kind: 'alpha', text: 'Pump 2 failed at the north works, attend' };
const WORDS = transmissionWords([PAGE]);
/** The sync word, the address, and 14 message words. */
const LAST_WORD = 15;

const ROUTES = { tap, jack, room: (random, heard) => room(random, jack(random, heard), 10) };
const send = (words, baud, leadBits?) =>
  filtered(modulate(words, baud, RATE_HZ, leadBits), butterworth('low-pass', 2, 3500, RATE_HZ));
const somePages = (random, count) => Array.from({ length: count }, () => randomPage(random));
const decode = (audio) => decodeSamples(audio, OPTIONS);
const sure = (pages) => pages.map((page) => ({ ...page, damaged: false }));

function overTheAir(route, transmissions, link = {}, seed = 1) {
  const random = new Random(seed);
  const squelch = route === 'tap' ? {} : { squelchDelaySeconds: 0.02 };
  return ROUTES[route](random, fmLink(random, transmissions, { cnrDb: 20, deviationHz: 4500, ...squelch, ...link }));
}

describe.each(BAUDS)('at %i bit/s', (baud) => {
  const pages = somePages(new Random(baud), 3);
  const burst = send(transmissionWords(pages), baud);

  it.each([1, -1])('reads a mistuned tap of polarity %i plainly', (polarity) => {
    const audio = scaled(overTheAir('tap', [burst], { mistunedHz: 1500 }), polarity);
    expect(decode(audio)).toMatchObject(sure(pages).map((page) => ({ ...page, baud, path: 'plain' })));
  });

  it.each(['jack', 'room'])('reads the %s through the equaliser', (route) => {
    expect(decode(overTheAir(route, [burst]))).toMatchObject(
      sure(pages).map((page) => ({ ...page, path: 'equalised' })),
    );
  });

  it('gives one record a page when a drooping tap suits several readers', () => {
    const audio = filtered(overTheAir('tap', [burst]), butterworth('high-pass', 1, 30, RATE_HZ));
    expect(decode(audio)).toMatchObject(sure(pages));
  });

  it('reads a signal that the mean over a bit cannot', () => {
    const cnrDb = { 512: -3, 1200: 0, 2400: 3 }[baud];
    expect(decode(overTheAir('tap', [burst], { cnrDb }))).toMatchObject(
      sure(pages).map((page) => ({ ...page, path: 'carrier' })),
    );
  });

  it('passes off no wrong page as right, below the limit of hearing', () => {
    const sent = somePages(new Random(7), 8);
    const cnrDb = { 512: -5.5, 1200: -2.5, 2400: 0.5 }[baud];
    const records = decode(overTheAir('tap', [send(transmissionWords(sent), baud)], { cnrDb }));
    expect(records.filter(({ damaged }) => damaged).length).toBeGreaterThan(0);
    for (const record of records) {
      expect(checkRecord(JSON.parse(JSON.stringify(record)))).toEqual({ record });
      if (!record.damaged) expect(record.text).toBe(sent.find(({ address }) => address === record.address).text);
    }
  });

  it.each(['tap', 'room'])(
    'reports a page within half a second, from a %s that stops without an idle word',
    (route) => {
      const audio = overTheAir(route, [send(WORDS.slice(0, LAST_WORD + 1), baud)], { gapSeconds: 1 });
      const heard = [];
      let fed = 0;
      const receiver = new Receiver(OPTIONS, {
        onRecord: (record) => heard.push({ ...record, lateSeconds: fed / RATE_HZ - record.end }),
      });
      while (fed < audio.length) receiver.push(audio.subarray(fed, (fed += 128)));
      expect(heard).toMatchObject([{ ...PAGE, damaged: false, unterminated: true }]);
      expect(heard[0].lateSeconds).toBeLessThan(0.5);
    },
  );

  it.each([1, 2, 3])('reads a clipped preamble through jack %i with what the last burst taught', (seed) => {
    const audio = overTheAir('jack', [burst, send(WORDS, baud, Math.round(0.02 * baud) + 6)], {}, seed);
    expect(decode(audio)).toMatchObject(sure([...pages, PAGE]));
  });
});

describe.each(['tap', 'jack'])('from a %s', (route) => {
  it('tracks a clock that drifts through a burst of 30 s', () => {
    const pages = somePages(new Random(3), 60);
    const audio = overTheAir(route, [send(transmissionWords(pages), 1200)]);
    expect(audio.length / RATE_HZ).toBeGreaterThan(30);
    const thirds = [0, 1, 2].map((i) => audio.subarray((i * audio.length) / 3, ((i + 1) * audio.length) / 3));
    expect(decode(concatenate(thirds.map((part, i) => clockError(part, 300 - 100 * i))))).toMatchObject(sure(pages));
  });

  it.each([576, 0])('follows changes of rate, with %i bits of preamble between', (leadBits) => {
    const parts = [1200, 512, 2400].map((baud, i) => send(WORDS, baud, i === 0 ? 576 : leadBits));
    expect(decode(overTheAir(route, [concatenate(parts)]))).toMatchObject(
      [1200, 512, 2400].map((baud) => ({ ...PAGE, baud, damaged: false })),
    );
  });

  it.each([-15_000, 15_000])('reads an encoder whose rate is off by %i ppm', (ppm) => {
    expect(decode(overTheAir(route, [clockError(send(WORDS, 1200), ppm)]))).toMatchObject(sure([PAGE]));
  });

  it('keeps a message that crosses a lost sync word', () => {
    const page = { ...PAGE, address: PAGE.address + 6 };
    const words = transmissionWords([page]).map((word, i) => (i > 0 && word === SYNC ? 0x12345678 : word));
    expect(decode(overTheAir(route, [send(words, 1200)]))).toMatchObject(sure([page]));
  });

  it('marks what a fade took, and holds the batch for the next page', () => {
    const next = { ...PAGE, address: 801, text: 'Stand down' };
    const wordAt = (seconds) => ((seconds - 0.6) * 1200 - 576) / 32;
    const carrierAt = (seconds) => (wordAt(seconds) >= 5 && wordAt(seconds) < 9 ? 0 : 1);
    const [first, ...rest] = decode(overTheAir(route, [send(transmissionWords([PAGE, next]), 1200)], { carrierAt }));
    expect(first).toMatchObject({ address: PAGE.address, damaged: true });
    expect(first.text).toMatch(/^Pump 2 .*\ufffd{8}.* works, attend$/);
    const unmarked = (text) => Array.from(text).filter((_, i) => !first.doubtfulCharacters.includes(i));
    expect(unmarked(first.text)).toEqual(unmarked(PAGE.text));
    expect(rest).toMatchObject(sure([next]));
  });

  it('gives no wrong page as right when the sound card drops, blanks or adds samples', () => {
    const whole = route === 'tap' ? send(WORDS, 2400) : jack(new Random(1), send(WORDS, 2400));
    const place = fc.integer({ min: 600 * 20, max: (576 + 32 * LAST_WORD) * 20 });
    const length = fc.oneof(fc.constantFrom(0, 128, 480), fc.integer({ min: 10, max: 4000 }));
    const property = fc.property(place, length, length, (at, dropped, added) => {
      const audio = concatenate([whole.subarray(0, at), new Float32Array(added), whole.subarray(at + dropped), whole]);
      for (const record of decode(audio)) if (!record.damaged) expect(record).toMatchObject(PAGE);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it.each([
    ['a wrong parity bit', (word) => (word === SYNC || word === IDLE ? word : word ^ 1)],
    ['the misprinted idle word', (word) => (word === IDLE ? MISPRINTED_IDLE : word)],
  ])('tolerates %s', (_, spoil) => {
    expect(decode(overTheAir(route, [send(WORDS.map(spoil), 1200)]))).toMatchObject(sure([PAGE]));
  });
});

describe('clean audio', () => {
  it('corrects two errors in every codeword, and keeps what was heard', () => {
    const [record] = decode(
      send(
        WORDS.map((word, i) => word ^ (0x41 << (3 + (i % 20)))),
        1200,
      ),
    );
    expect(record).toMatchObject({ ...PAGE, damaged: false });
    expect(record.received[0]).not.toBe(record.codewords[0]);
  });

  it('marks a codeword with three errors as a gap', () => {
    const [record] = decode(send(WORDS.with(3, WORDS[3] ^ 0x01010100), 1200));
    expect(record).toMatchObject({ damaged: true, doubtfulWords: [2], doubtfulCharacters: [2, 3, 4, 5] });
    expect(record.text).toBe(`Pu${'\ufffd'.repeat(4)}${PAGE.text.slice(6)}`);
  });

  it('does not call a message whole when the recording stops in the middle of a codeword', () => {
    // Seven words hold exactly twenty characters, so the text itself shows no cut.
    const audio = send(WORDS, 1200).subarray(0, (576 + 9.5 * 32) * 40);
    expect(decode(audio)).toMatchObject([{ address: PAGE.address, damaged: true }]);
  });

  it('takes neither silence nor a bare carrier after a burst for pages', () => {
    for (const level of [0, 1, -1]) {
      expect(decode(concatenate([send(WORDS, 1200), silence(2, RATE_HZ).fill(level)]))).toMatchObject(sure([PAGE]));
    }
  });

  it('finds nothing in random bits, nor after a tone like a preamble', () => {
    const random = new Random(5);
    const parts = BAUDS.flatMap((baud) => [
      toneSequence([{ frequencyHz: baud / 2, seconds: 0.5 }], RATE_HZ),
      heldLevels(
        Array.from({ length: 5 * baud }, () => random.pick([-1, 1])),
        baud,
        RATE_HZ,
      ),
    ]);
    expect(decode(concatenate(parts))).toEqual([]);
  });

  it('brings back any page from the encoder', () => {
    const text = (alphabet) =>
      fc.string({ unit: fc.constantFrom(...Array.from(alphabet)), minLength: 6, maxLength: 90 });
    const content = fc.oneof(
      fc.record({ kind: fc.constant('alpha'), text: text('abcXYZ 019.:äß') }),
      fc.record({ kind: fc.constant('numeric'), text: text('0123456789-') }),
      fc.constant({}),
    );
    const rates = fc.constantFrom(8000, 11_025, 44_100);
    const property = fc.property(
      fc.integer({ min: 8, max: 2_000_000 }),
      fc.constantFrom(...BAUDS),
      content,
      rates,
      (address, baud, sent, rateHz) => {
        const audio = encode(
          pocsagEncoder,
          { address: String(address), baud: String(baud), charset: 'German', ...sent },
          rateHz,
        );
        expect(decodeSamples(audio, { ...OPTIONS, rateHz, charset: 'German' })).toMatchObject([
          { address, baud, kind: 'tone', ...sent, damaged: false },
        ]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
