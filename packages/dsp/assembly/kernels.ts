// AssemblyScript twins of src/kernels/plain.ts. After a change, run `pnpm task:build-kernels`.
// Arrays of f32 are passed as byte addresses, and have a vector to spare at their end.
export { findWord } from './find-word';
export { goertzel } from './goertzel';
export { multiply } from './multiply';
export { polyphase } from './polyphase';
export { powerSpectrum } from './power-spectrum';
export { variance } from './variance';
