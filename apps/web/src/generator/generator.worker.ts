// A long signal through a simulated room takes seconds, in which the page must go on listening and drawing.
import type { DecodeOptions } from '@earshot/protocols/options.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { decodeSamples } from '@earshot/receiver/receiver.ts';
import { expose } from 'comlink';
import { wavBlob } from '../wav-blob.ts';
import { GENERATOR_RATE_HZ, type SignalRequest } from './request.ts';
import { makeSignal } from './signal.ts';

const api = {
  async wav(request: SignalRequest): Promise<Blob> {
    return wavBlob(await makeSignal(request), GENERATOR_RATE_HZ);
  },
  async decode(request: SignalRequest, options: DecodeOptions): Promise<DecodeRecord[]> {
    return decodeSamples(await makeSignal(request), { ...options, rateHz: GENERATOR_RATE_HZ });
  },
};

export type GeneratorApi = typeof api;

expose(api);
