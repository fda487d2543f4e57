// What the site view's tables have in common.
import type { Identity } from '@earshot/protocols/format.ts';
import { fieldWords } from '@earshot/protocols/p25/messages/field-words.ts';
import { type Fields, numberField } from '@earshot/protocols/p25/record.ts';
import { type BandPlan, channelWords, frequenciesOf } from '@earshot/protocols/p25/site/band-plan.ts';
import type { ReactNode } from 'react';
import { AliasName } from '../log/alias-name.tsx';
import styles from './site.module.css';

export const UNKNOWN = '–';

/** How the numbers in a site's messages are put into words. */
export interface Wording {
  readonly plan: BandPlan;
  readonly aliasOf: (identity: Identity) => { readonly name: string; readonly colour?: string } | undefined;
  readonly timeOf: (seconds: number) => string;
}

export function fieldText(fields: Fields, name: string): string {
  return name in fields ? fieldWords(name, fields[name], '') : UNKNOWN;
}

export function channelText(plan: BandPlan, channel: number | undefined): string {
  return channel === undefined ? UNKNOWN : channelWords(frequenciesOf(plan, channel), channel);
}

export function downlinkText(plan: BandPlan, fields: Fields): string {
  return channelText(plan, numberField(fields, 'channel'));
}

export function Named({ kind, id, wording }: { kind: 'talkgroup' | 'unit'; id?: number; wording: Wording }): ReactNode {
  if (id === undefined) return UNKNOWN;
  const alias = wording.aliasOf({ kind, id: String(id) });
  return (
    <>
      {alias && <AliasName name={alias.name} colour={alias.colour} />}
      <span className={styles.mono}>{id}</span>
    </>
  );
}

export function Fact({
  label,
  className,
  children,
}: {
  label: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={className}>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

export function Figure({ label, double, children }: { label: string; double?: boolean; children: string }): ReactNode {
  return (
    <Fact label={label} className={double ? styles.double : undefined}>
      <span className={styles.figure}>{children}</span>
    </Fact>
  );
}
