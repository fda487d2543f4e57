import { setFlagsFromString } from 'node:v8';

/** These settings hold for the whole process, so the library leaves them alone. */
export function tuneEngine(): void {
  // V8's optimiser takes a quarter of a decode's processor time, mostly in inlining small functions into large ones
  // that gain nothing by it. These limits save about a tenth.
  setFlagsFromString('--max-inlined-bytecode-size=120 --max-inlined-bytecode-size-cumulative=200');
  // The young heap takes its full size at once, where it would otherwise go on growing for hours of audio.
  setFlagsFromString('--semi-space-growth-factor=16');
  // Node 20 optimises a function long before that can pay. Later versions do not know this flag, and would complain.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=300000');
}
