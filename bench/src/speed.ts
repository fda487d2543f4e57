// CPU time, start-up and all threads included, against multimon-ng on the same file.
import { median } from '@earshot/dsp/numbers.ts';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EARSHOT_MAIN, inTemporaryFolder, multimonWords, PEER_RATE_HZ, runProgram, toPcm } from './programs.ts';
import { printTable } from './table.ts';
import { mixedTraffic } from './traffic.ts';

const SECONDS = 30 * 60;
/** A shared machine changes pace from minute to minute, so the programs take turns. */
const ROUNDS = 5;
const PEER_DECODERS = 'POCSAG512 POCSAG1200 POCSAG2400 DTMF ZVEI1 ZVEI2 ZVEI3 DZVEI PZVEI EEA EIA CCIR'.split(' ');

function cpuSeconds(command: readonly string[]): number {
  const script = 'LC_ALL=C; TIMEFORMAT="%U %S"; time "$@" >/dev/null 2>&1';
  const [user, system] = runProgram('bash', ['-c', script, 'bash', ...command])
    .stderr.toString()
    .split(' ');
  return Number(user) + Number(system);
}

export async function run(): Promise<void> {
  inTemporaryFolder((folder) => {
    const file = join(folder, 'traffic.raw');
    writeFileSync(file, toPcm(mixedTraffic(SECONDS, PEER_RATE_HZ)));
    const commands = [
      [process.execPath, EARSHOT_MAIN, 'decode', file, '--rate', String(PEER_RATE_HZ), '--format', 'jsonl'],
      ['multimon-ng', ...multimonWords(PEER_DECODERS), file],
    ];
    const rounds = Array.from({ length: ROUNDS }, () => commands.map(cpuSeconds));
    const [ours, theirs] = commands.map((_, i) => median(rounds.map((round) => round[i])));
    printTable(
      ['30 minutes at 22,050 Hz', 'CPU seconds', 'Times real time', 'Times multimon-ng'],
      [
        ['Earshot, every decoder', ours.toFixed(2), Math.round(SECONDS / ours), (theirs / ours).toFixed(2)],
        ['multimon-ng: POCSAG, Selcall, DTMF', theirs.toFixed(2), Math.round(SECONDS / theirs), 1],
      ],
    );
  });
}
