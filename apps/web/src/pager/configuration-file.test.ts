import { DEFAULT_CONFIGURATION } from '@earshot/pager/configuration.ts';
import { checkRule, RULE_KIND_NAMES, RULE_KINDS } from '@earshot/pager/rule.ts';
import { describe, expect, it } from 'vitest';
import { readConfiguration, writeConfiguration } from './configuration-file.ts';

const CONFIGURATION = {
  ...DEFAULT_CONFIGURATION,
  rules: RULE_KIND_NAMES.map((kind) => checkRule({ kind, value: RULE_KINDS[kind].example, name: 'Wache Süd' })),
  dataCodes: [{ data: '91', name: 'Stolen', action: 'stun' } as const],
  alerts: 3,
};

const read = (fields: object) =>
  readConfiguration(new Blob([JSON.stringify({ earshot: 'pager', version: 1, ...fields })]));

describe('the configuration file', () => {
  it.each([
    ['utf8', ''],
    ['utf8', '\ufeff'],
    ['utf16le', '\ufeff'],
    ['latin1', ''],
  ] as const)('comes back whole after an editor saved it as %s', async (encoding, mark) => {
    const text = (await writeConfiguration(CONFIGURATION).text()).replaceAll('\n', '\r\n');
    expect(await readConfiguration(new Blob([Buffer.from(mark + text, encoding)]))).toEqual(CONFIGURATION);
  });

  it('may leave out whatever has a default, and gives each rule once', async () => {
    const rules = ['123e4', '12334'].map((value) => ({ kind: 'selcall', value }));
    expect(await read({ rules })).toEqual({
      ...DEFAULT_CONFIGURATION,
      rules: [{ kind: 'selcall', value: '12334', name: '', voice: true, open: false }],
    });
  });

  it.each([
    [{ version: 2 }, /newer release/],
    [{ earshot: 'settings' }, /does not hold Earshot's pager configuration/],
    [{ alerts: 16 }, /"alerts".*from 0 to 15/],
    [{ alert: 3 }, /"alert".*no such setting/],
    [{ rules: [{ kind: 'xtcss', value: '100' }] }, /"rules.0".*from 1 to 99/],
    [{ transpondAddress: '12345C' }, /without a suffix/],
    [{ dataCodes: [{ data: '1' }, { data: '1', action: 'stun' }] }, /given twice/],
  ])('refuses %j', async (fields, reason) => {
    await expect(read(fields)).rejects.toThrow(reason);
  });

  it('refuses a code page that it would misread', async () => {
    const text = '{"earshot":"pager","version":1,"rules":[{"kind":"emergency","name":"\xcf\xee\xe6\xe0\xf0"}]}';
    await expect(readConfiguration(new Blob([Buffer.from(text, 'latin1')]))).rejects.toThrow('Save it as UTF-8');
  });

  it('refuses a large file without reading it', async () => {
    await expect(readConfiguration(new Blob([new Uint8Array(2e6)]))).rejects.toThrow('larger than 1 MB');
  });
});
