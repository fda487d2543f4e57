import { Timeline } from '@earshot/ui/timeline/timeline.tsx';
import { lengthOf } from '@earshot/ui/timeline/viewport.ts';
import { type ReactNode, useEffect, useState } from 'react';
import { useSelectedEntry } from '../log/store.ts';
import type { Source } from '../sources/source.ts';
import { useShownSource } from '../sources/store.ts';
import { Controller } from './controller.ts';
import { stopPlaying, usePlayback } from './player.ts';
import { recordingOf } from './recordings.ts';
import { saveRecord, saveStretch } from './save-audio.ts';
import { isRealTime, useLooks } from './view-store.ts';

export function TimelinePanel(): ReactNode {
  const source = useShownSource();
  if (!source || (source.state === 'failed' && !recordingOf(source.id))) return null;
  return <SourceTimeline key={source.id} source={source} />;
}

function SourceTimeline({ source }: { source: Source }): ReactNode {
  const { id } = source;
  const [{ intents, sceneAt, watchScene }] = useState(() => new Controller(source));
  const held = useLooks((looks) => looks[id]?.start !== undefined);
  const marked = useLooks((looks) => looks[id]?.stretch);
  const playing = usePlayback(({ playback }) => playback !== undefined);
  const entry = useSelectedEntry();
  // With its timeline gone, there would be no way to stop the sound.
  useEffect(() => () => stopPlaying(id), [id]);

  const stretch = marked && lengthOf(marked) > 0 ? marked : undefined;
  const record = entry?.sourceId === id ? entry.record : undefined;
  const save = stretch ? () => saveStretch(id, stretch) : record && (() => saveRecord(id, record));
  return (
    <Timeline
      {...{ intents, sceneAt, watchScene, playing, stretch }}
      following={isRealTime(source) ? !held : undefined}
      onSave={save && (() => void save())}
    />
  );
}
