import { setFlagsFromString } from 'node:v8';

/**
 * V8's optimiser takes a quarter of a decode's processor time, mostly in inlining small functions into large ones that
 * gain nothing by it. These limits save about a tenth. They hold for the whole process, so the library leaves them.
 */
export function tuneCompiler(): void {
  setFlagsFromString('--max-inlined-bytecode-size=120 --max-inlined-bytecode-size-cumulative=200');
}
