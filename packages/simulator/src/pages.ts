import type { Random } from './random.ts';

const WORDS = (
  'ambulance brigade cardiac depot evacuate flood generator hydrant incident junction lift medic nurse outage ' +
  'patient quay rescue smoke trauma urgent ward yard 12 207 4B 0815 Mill Lane High Street'
).split(' ');

export interface RandomPage {
  readonly address: number;
  readonly function: number;
  readonly kind: 'alpha' | 'numeric';
  readonly text: string;
}

/** A page such as pagers get: one in five a telephone number, the rest some 40 characters of text. */
export function randomPage(random: Random): RandomPage {
  const address = random.integer(8, 1_999_999);
  if (random.uniform() < 0.2) return { address, function: 0, kind: 'numeric', text: random.text(11, '0123456789') };
  const words = Array.from({ length: random.integer(4, 9) }, () => random.pick(WORDS));
  return { address, function: 3, kind: 'alpha', text: words.join(' ') };
}
