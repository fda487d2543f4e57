import { nacWords } from '@earshot/protocols/p25/format.ts';
import type { BandPlan } from '@earshot/protocols/p25/site/band-plan.ts';
import type { Site } from '@earshot/protocols/p25/site/site.ts';
import { Columns } from '@earshot/ui/controls/columns.tsx';
import { Select } from '@earshot/ui/controls/field.tsx';
import { Card, Empty, View } from '@earshot/ui/controls/layout.tsx';
import { CallsCard, EndedCallsCard, PatchesCard, RadiosCard, RefusalsCard } from '@earshot/ui/site/activity-cards.tsx';
import { BandPlanCard } from '@earshot/ui/site/band-plan-card.tsx';
import type { Wording } from '@earshot/ui/site/cells.tsx';
import { ReceptionCard } from '@earshot/ui/site/reception-card.tsx';
import { IdentityCard, NeighboursCard } from '@earshot/ui/site/site-cards.tsx';
import { type ReactNode, useState } from 'react';
import { useAliases } from '../aliases/store.ts';
import { rereadFile } from '../files/queue.ts';
import { DirectionSelect } from '../settings/direction-select.tsx';
import { isBusy, type Source } from '../sources/source.ts';
import { useSources } from '../sources/store.ts';
import { momentText } from '../timeline/clocks.ts';
import { type Heard, useEnteredBands, useP25 } from './store.ts';

/** One site of one source; or a source with P25 on it, but no site. */
interface Choice extends Heard {
  readonly value: string;
  readonly label: string;
  readonly source: Source;
  readonly site?: Site;
}

export default function P25View(): ReactNode {
  const { sources, shownId } = useSources();
  const choices = useP25().heard.flatMap((heard) => choicesOf(heard, sources));
  const [chosen, setChosen] = useState<string>();
  const choice =
    choices.find(({ value }) => value === chosen) ??
    choices.find(({ sourceId }) => sourceId === shownId) ??
    choices.at(-1);

  function decodeAgain(): void {
    if (choice?.source.kind === 'file') rereadFile(choice.source, choice.source.reading ?? {});
  }

  return (
    <View
      title="P25 site"
      summary={choices.length === 1 && choice?.source.name}
      actions={
        <>
          {choice && choices.length > 1 && (
            <Select label="Show" value={choice.value} options={choices} onChange={setChosen} />
          )}
          <DirectionSelect label="Direction" onTurned={decodeAgain} />
        </>
      }
    >
      {choice?.site ? <SitePicture choice={choice} site={choice.site} /> : <NoSite choice={choice} />}
    </View>
  );
}

function choicesOf(heard: Heard, sources: readonly Source[]): Choice[] {
  const source = sources.find(({ id }) => id === heard.sourceId);
  if (!source) return [];
  const whole = { ...heard, source, value: source.id, label: source.name };
  const { sites } = heard.survey;
  if (sites.length === 0) return [whole];
  return sites.map((site) => ({
    ...whole,
    site,
    value: `${source.id} ${site.nac}`,
    label: `${source.name}, NAC ${nacWords(site.nac)}`,
  }));
}

function SitePicture({ choice: { survey, seconds, source }, site: model }: { choice: Choice; site: Site }): ReactNode {
  const { book } = useAliases();
  const { bands } = useEnteredBands();
  const announced = survey.bands.planOf(model.nac);
  const site = model.at(seconds);
  const wording: Wording = {
    plan: [...announced, ...bands],
    aliasOf: (identity) => book.find(identity),
    timeOf: (at) => momentText(source.id, at),
  };
  return (
    <>
      <Columns
        left={<IdentityCard site={site} plan={wording.plan} />}
        right={<ReceptionCard reception={survey.reception} />}
      />
      <CallsCard site={site} wording={wording} isOver={!isBusy(source)} />
      <Columns
        left={
          <>
            <EndedCallsCard site={site} wording={wording} />
            <RadiosCard site={site} wording={wording} />
            <RefusalsCard site={site} wording={wording} />
          </>
        }
        right={
          <>
            <NeighboursCard site={site} plan={wording.plan} />
            <PatchesCard site={site} wording={wording} />
            <BandPlanCard announced={announced} entered={bands} onChange={enterBands} />
          </>
        }
      />
    </>
  );
}

function NoSite({ choice }: { choice?: Choice }): ReactNode {
  const { bands } = useEnteredBands();
  return (
    <>
      <Card title="No site yet">
        <Empty>{whyNoSite(choice)}</Empty>
      </Card>
      {choice && <ReceptionCard reception={choice.survey.reception} />}
      <BandPlanCard announced={[]} entered={bands} onChange={enterBands} />
    </>
  );
}

function whyNoSite(choice: Choice | undefined): string {
  if (!choice) {
    return 'Listen to a P25 control channel from a discriminator tap, or open a recording of one, as audio or IQ. The site, its calls and its neighbours then appear here.';
  }
  const { voiceNac, total } = choice.survey.reception;
  if (voiceNac === undefined && total.bad > 0) return 'There is P25 here, but too weak or distorted to read a message.';
  const nac = voiceNac === undefined ? '' : `, with NAC ${nacWords(voiceNac)}`;
  return `This is a P25 voice or data channel${nac}. Tune to the site's control channel, which never stops sending.`;
}

function enterBands(bands: BandPlan): void {
  useEnteredBands.setState({ bands });
}
