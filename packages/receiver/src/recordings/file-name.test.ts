import { expect, test } from 'vitest';
import { readFileName } from './file-name.ts';

const UTC = Date.parse('2031-04-09T16:22:05Z');
const LOCAL = new Date(2031, 3, 9, 18, 22, 5).getTime();
const centreHz = 154_250_000;

test.each([
  ['SDRSharp_20310409_162205Z_154250000Hz_AF.wav', { startedAtMs: UTC, centreHz, iq: false }],
  ['SDRSharp_20310409_162205Z_154250000Hz_IQ.wav', { startedAtMs: UTC, centreHz, iq: true }],
  ['HDSDR_20310409_162205Z_154250kHz_RF.wav', { startedAtMs: UTC, centreHz, iq: true }],
  ['SDRuno_20310409_162205Z_154250kHz.wav', { startedAtMs: UTC, centreHz, iq: true }],
  ['SDRUno_20310409_182205_154250000Hz.wav', { startedAtMs: LOCAL, centreHz }],
  ['audio_154250000Hz_18-22-05_09-04-2031.wav', { startedAtMs: LOCAL, centreHz, iq: false }],
  ['baseband_154250000Hz_18-22-05_09-04-2031.wav', { startedAtMs: LOCAL, centreHz, iq: true }],
  ['gqrx_20310409_162205_154250000.wav', { startedAtMs: UTC, centreHz }],
  ['gqrx_20310409_162205_154250000_1800000_fc.raw', { startedAtMs: UTC, centreHz, iqType: 'cf32', rateHz: 1_800_000 }],
  ['name_2031-04-09T16_22_05_120.wav', { startedAtMs: UTC + 120 }],
  ['4210-1933518125_851262500-call_17.wav', { startedAtMs: UTC, centreHz: 851_262_500 }],
  ['4210-1933518125_851262500.1-call_17.m4a', { startedAtMs: UTC, centreHz: 851_262_500 }],
  ['2030-01-01_00-00-00/2031-04-09_18-22-05.wav', { startedAtMs: LOCAL }],
  ['g001_433.92M_250k.CU8', { iqType: 'cu8', rateHz: 250_000 }],
  ['C:\\iq files\\café 2031-02-30_18-22-05.wav', {}],
  ['liquid_12345678901234_128k.mp3', {}],
])('%s', (name, facts) => expect(readFileName(name)).toEqual(facts));
