// Does the command line's time grow in line with a recording's length, and its memory not at all?
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { EARSHOT_MAIN, inTemporaryFolder, PEER_RATE_HZ, runProgram, toPcm } from './programs.ts';
import { printTable } from './table.ts';
import { mixedTraffic } from './traffic.ts';

const PIECE_MINUTES = 10;
const LENGTHS_MINUTES = [30, 300];
/** A child of this process would inherit its peak memory; a child of a shell starts afresh. */
const THROUGH_A_SHELL = ['-c', '"$@"; exit', 'sh'];
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

export async function run(): Promise<void> {
  const piece = toPcm(mixedTraffic(PIECE_MINUTES * 60, PEER_RATE_HZ));
  const rows = inTemporaryFolder((folder) =>
    LENGTHS_MINUTES.map((minutes) => {
      const file = join(folder, `${minutes}.raw`);
      for (let done = 0; done < minutes; done += PIECE_MINUTES) appendFileSync(file, piece);
      const words = ['decode', file, '--rate', String(PEER_RATE_HZ), '--format', 'jsonl', '--quiet'];
      const { stdout, stderr } = runProgram('sh', [
        ...THROUGH_A_SHELL,
        process.execPath,
        '--import',
        REPORT_USAGE,
        EARSHOT_MAIN,
        ...words,
      ]);
      const usage = JSON.parse(stderr.toString()) as NodeJS.ResourceUsage;
      const records = stdout.toString().split('\n').length - 1;
      return [
        minutes,
        records,
        ((usage.userCPUTime + usage.systemCPUTime) / 1e6).toFixed(1),
        Math.round(usage.maxRSS / 1024),
      ];
    }),
  );
  printTable(['Minutes', 'Records', 'CPU seconds', 'Peak memory, MB'], rows);
}
