import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Configuration, DEFAULT_CONFIGURATION } from './configuration.ts';
import { step } from './machine.ts';
import { checkRule, type RuleKind } from './rule.ts';
import { type Effect, type PagerEvent, startingState } from './state.ts';
import { ctcss, p25, page, selcall, xtcss } from './test-records.ts';

const rule = (kind: RuleKind, value: string) => checkRule({ kind, value });

const DATA_CODES = [
  { data: '91', name: '', action: 'stun' },
  { data: '92', name: '', action: 'release' },
  { data: '93', name: '', action: 're-address' },
  { data: '94', name: 'Status', action: 'none' },
] as const;

/** A pager with a clock that ticks ten times a second. Each method returns its effects in a word or two. */
function pagerWith(changes: Partial<Configuration> = {}) {
  let configuration = { ...DEFAULT_CONFIGURATION, rules: [rule('selcall', '12345')], ...changes };
  let state = startingState(configuration);
  const inWords = (effect: Effect) => {
    if (effect.kind === 'alert') return `${effect.alert} beep`;
    return effect.kind === 'keep' ? `keep ${effect.span.start}-${effect.span.end}` : effect.kind;
  };
  const take = (event: PagerEvent) => {
    const next = step(state, event, configuration);
    state = next.state;
    for (const effect of next.effects)
      if (effect.kind === 'obey') configuration = { ...configuration, ...effect.change };
    return next.effects.map(inWords);
  };
  const until = (seconds: number) => {
    const effects = [];
    for (let tick = Math.round(10 * state.now) + 1; tick <= 10 * seconds; tick++) {
      effects.push(...take({ kind: 'clock', seconds: tick / 10 }));
    }
    return effects;
  };
  const speak = (start: number, end: number) => {
    const effects = until(start);
    for (let at = start; at < end; at += 0.5) {
      effects.push(...take({ kind: 'speech', span: { start: at, end: at + 0.5 } }), ...until(at + 0.5));
    }
    return effects;
  };
  const hear = (record: DecodeRecord) => [...until(record.end), ...take({ kind: 'record', record })];
  return { take, until, speak, hear, mode: () => state.mode, rules: () => configuration.rules };
}

describe('a call', () => {
  it('is remembered, beeps and opens the audio; another unit’s does nothing', () => {
    const pager = pagerWith();
    expect([pager.hear(selcall('12346')), pager.mode()]).toEqual([[], 'quiet']);
    expect([pager.hear(selcall('12345', 2)), pager.mode()]).toEqual([['call', 'individual beep'], 'open']);
    expect(pager.hear(selcall('123AE', 4))).toEqual(['call', 'group beep']);
  });

  it('counts once when it is sent twice, and again after a pause', () => {
    const pager = pagerWith();
    expect([0, 1, 10].map((start) => pager.hear(selcall('12345', start)).length)).toEqual([2, 0, 2]);
  });

  it('counts once when a site repeats a grant, or two rules match it', () => {
    const pager = pagerWith({ rules: [rule('talkgroup', '7'), rule('emergency', '')] });
    const grant = (start: number) => p25('GRP_V_CH_GRANT', { talkgroup: 7, emergency: true, start, end: start });
    expect(Array.from({ length: 60 }, (_, i) => pager.hear(grant(i))).flat()).toEqual(['call', 'individual beep']);
  });

  it('is new when a page has other words, and opens no audio for a page', () => {
    const pager = pagerWith({ rules: [rule('pager', '8')] });
    expect(['One', 'One', 'Two'].map((text) => pager.hear(page(8, text)).length)).toEqual([2, 0, 2]);
    expect(pager.mode()).toBe('quiet');
  });
});

describe('Quiet and Open', () => {
  it('starts as set, and beeps for the buttons', () => {
    const pager = pagerWith({ startUp: 'open' });
    expect(pager.mode()).toBe('open');
    expect(pager.take({ kind: 'button', mode: 'quiet' })).toEqual(['quiet beep']);
    expect(pager.take({ kind: 'button', mode: 'open' })).toEqual(['open beep']);
    expect([pager.until(600), pager.mode()]).toEqual([[], 'open']);
  });

  it('goes Quiet after the set time without a voice', () => {
    const pager = pagerWith({ muteResetSeconds: 10, voiceWaitSeconds: 0 });
    pager.hear(selcall('12345'));
    expect([...pager.speak(8, 12), ...pager.until(21.9)]).toEqual([]);
    expect([pager.until(22), pager.mode()]).toEqual([['quiet beep'], 'quiet']);
  });

  it.each(['12345C', '12345D', '123AEC'])('is reset by %s, and can be called again at once', (tones) => {
    const pager = pagerWith({ transpond: 'beep' });
    pager.hear(selcall('12345'));
    expect([pager.hear(selcall(tones, 1)), pager.mode()]).toEqual([['quiet beep'], 'quiet']);
    expect(pager.hear(selcall('12345', 2))).toContain('call');
  });

  it('is not reset by another unit’s reset, a doubtful one, or a suffix that is watched', () => {
    const pager = pagerWith({ startUp: 'open', rules: [rule('selcall', '12345'), rule('selcall', '12345D')] });
    expect(pager.hear(selcall('12346C'))).toEqual([]);
    expect(pager.hear(selcall('12345C', 1, { damaged: true, doubtful: [5] }))).toEqual([]);
    expect([pager.hear(selcall('12345D', 2)), pager.mode()]).toEqual([['call', 'individual beep'], 'open']);
  });

  it.each([
    ['its closing code', xtcss('07', 0, 'opening'), xtcss('07', 9, 'closing')],
    ['the end of its holding tone', xtcss('07', 0, 'opening'), ctcss(64.7, 0.5, 9)],
    ['its second code, without a holding tone', xtcss('40', 0), xtcss('40', 9)],
  ])('ends an XTCSS call at %s', (_, opening, closing) => {
    const pager = pagerWith({ rules: [rule('xtcss', '7')] });
    pager.hear(opening);
    expect([pager.hear(xtcss('08', 4, 'closing')), pager.mode()]).toEqual([[], 'open']);
    expect([pager.hear(closing), pager.mode()]).toEqual([['quiet beep'], 'quiet']);
    expect(pager.hear(xtcss('07', 10, 'closing'))).toEqual([]);
  });

  it('stays Open after an XTCSS call if it was Open before', () => {
    const pager = pagerWith({ rules: [rule('xtcss', '7')], startUp: 'open' });
    pager.hear(xtcss('07', 0, 'opening'));
    expect([pager.hear(xtcss('07', 9, 'closing')), pager.mode()]).toEqual([[], 'open']);
  });

  it('opens as soon as a watched CTCSS tone is under way', () => {
    const pager = pagerWith({ rules: [rule('ctcss', '100')] });
    const modes = ['88.5', '100'].map((id) => {
      pager.take({ kind: 'under-way', identities: [{ kind: 'ctcss', id }] });
      return pager.mode();
    });
    expect(modes).toEqual(['quiet', 'open']);
  });
});

describe('the kept voice', () => {
  function called(changes: Partial<Configuration> = {}) {
    const pager = pagerWith(changes);
    pager.hear(selcall('12345'));
    return pager;
  }

  it('may come later and in parts, and is handed over at each pause', () => {
    const pager = called();
    expect([...pager.speak(10, 14), ...pager.speak(25, 27)]).toEqual(['keep 8-16']);
    expect([...pager.speak(43, 45), ...pager.until(200)]).toEqual(['keep 8-29']);
  });

  it('is not one that comes too late, nor any when keeping is off', () => {
    for (const [pager, start] of [[called(), 16] as const, [called({ voiceWaitSeconds: 0 }), 1] as const]) {
      expect([...pager.speak(start, 20), ...pager.until(60)]).toEqual([]);
    }
  });

  it('ends at a remote reset, at the end of the input, and after two minutes', () => {
    const [reset, stopped] = [called(), called()];
    reset.speak(1, 4);
    expect([...reset.hear(selcall('12345C', 4.5)), ...reset.speak(6, 30)]).toEqual(['quiet beep', 'keep 0.5-4.5']);
    stopped.speak(1, 4);
    expect(stopped.take({ kind: 'end' })).toEqual(['keep 0.5-4']);
    expect(called().speak(1, 200)).toEqual(['keep 0.5-120.5']);
  });

  it('is shared by stacked calls, and ended by the next call', () => {
    const pager = called({ rules: [rule('selcall', '123AA')] });
    pager.hear(selcall('12346', 1));
    pager.speak(5, 8);
    expect(pager.hear(selcall('12347', 12)).slice(0, 2)).toEqual(['keep 3-10', 'keep 3-10']);
    expect([...pager.speak(15, 16), ...pager.until(60)]).toEqual(['keep 13-18']);
  });

  it('is not a signal that sounded like speech', () => {
    const pager = called();
    pager.speak(3, 3.5);
    expect([...pager.hear(selcall('67890', 3)), ...pager.until(60)]).toEqual([]);
  });

  it('lies under a CTCSS tone, whose record comes last', () => {
    const pager = pagerWith({ rules: [rule('ctcss', '100')] });
    pager.speak(5, 30);
    pager.hear(ctcss(100, 4, 31));
    expect(pager.until(60)).toEqual(['keep 4-32']);
  });
});

describe('transponding', () => {
  it('is off at first, and otherwise comes before the beeps', () => {
    expect(pagerWith().hear(selcall('12345'))).not.toContain('transpond');
    expect(pagerWith({ transpond: 'address' }).hear(selcall('12345'))).toEqual([
      'call',
      'transpond',
      'individual beep',
    ]);
  });

  it('never answers a group call, data, a damaged call or a wildcard rule', () => {
    const pager = pagerWith({ transpond: 'beep', rules: [rule('selcall', '12345'), rule('selcall', '678AA')] });
    const damaged = selcall('12345B67', 30, { damaged: true, doubtful: [7] });
    for (const record of [
      selcall('1234A'),
      selcall('12345B67', 10),
      selcall('67890', 20),
      damaged,
      selcall('678AE', 40),
    ]) {
      expect(pager.hear(record).filter((effect) => !effect.endsWith('beep'))).toEqual(['call']);
    }
  });

  it('answers a repeated call three times at most', () => {
    const pager = pagerWith({ transpond: 'address' });
    const effects = [0, 2, 4, 6, 8, 10].flatMap((start) => pager.hear(selcall('12345', start)));
    expect(effects.filter((effect) => effect === 'transpond')).toHaveLength(3);
  });
});

describe('over-air commands', () => {
  it('stun and release without a sound', () => {
    const pager = pagerWith({ dataCodes: DATA_CODES, transpond: 'beep', startUp: 'open' });
    expect([pager.hear(selcall('12345B91')), pager.mode()]).toEqual([['obey'], 'quiet']);
    expect(pager.hear(selcall('12345', 10))).toEqual([]);
    expect([pager.take({ kind: 'button', mode: 'open' }), pager.mode()]).toEqual([['disabled beep'], 'quiet']);
    expect(pager.hear(selcall('12345B92', 20))).toEqual(['obey']);
    expect(pager.hear(selcall('12345', 30))).toContain('call');
  });

  it.each(['12345B935E678', '12345B935EB678'])('re-address the rules of the unit called by %s', (tones) => {
    const rules = ['12345', '12345CD', '67890'].map((value) => rule('selcall', value));
    const pager = pagerWith({ dataCodes: DATA_CODES, rules });
    expect(pager.hear(selcall(tones))).toEqual(['obey']);
    expect(pager.rules().map(({ value }) => value)).toEqual(['55678', '55678CD', '67890']);
  });

  it('are not taken from a group, for another unit, when damaged, cut short or only named', () => {
    const damaged = selcall('12345B91', 0, { damaged: true, doubtful: [7] });
    for (const record of [
      ...['1234AB91', '12346B91', '12345B9356', '12345B94'].map((tones) => selcall(tones)),
      damaged,
    ]) {
      expect(pagerWith({ dataCodes: DATA_CODES }).hear(record)).not.toContain('obey');
    }
  });

  it('leave a stunned pager deaf and mute, whatever else is sent', () => {
    const tones = fc.constantFrom('12345', '1234A', '12345C', '12345B91', '12345B94', '1234AB92', '67890B92');
    const property = fc.property(fc.array(tones), (sent) => {
      const pager = pagerWith({ dataCodes: DATA_CODES, stunned: true, startUp: 'open', transpond: 'beep' });
      const effects = sent.flatMap((one, i) => [
        ...pager.hear(selcall(one, 3 * i)),
        ...pager.speak(3 * i + 1, 3 * i + 2),
      ]);
      expect([effects.filter((effect) => effect !== 'obey'), pager.mode()]).toEqual([[], 'quiet']);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});
