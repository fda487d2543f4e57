import type { Entry } from '@earshot/logbook/entry.ts';
import { namesFor } from '@earshot/logbook/wording.ts';
import type { SubaudibleRecord } from '@earshot/protocols/subaudible/record.ts';
import { isSubaudible, squelchCodeOf } from '@earshot/protocols/subaudible/squelch-code.ts';
import { IconButton } from '@earshot/ui/controls/button.tsx';
import { Inspector } from '@earshot/ui/inspector/inspector.tsx';
import { widened } from '@earshot/ui/timeline/viewport.ts';
import { type ReactNode, useSyncExternalStore } from 'react';
import { useAliases } from '../aliases/store.ts';
import { useLog } from '../log/store.ts';
import { useSources } from '../sources/store.ts';
import { LEAD_IN_SECONDS, reveal } from '../timeline/intents.ts';
import { play, stopPlaying, usePlayback } from '../timeline/player.ts';
import { audiblePart, NO_LONGER_HELD } from '../timeline/read-audio.ts';
import { watchRecordings } from '../timeline/recordings.ts';
import { saveRecord } from '../timeline/save-audio.ts';

const NO_SOURCE =
  'No audio: this record is from an earlier visit, a closed source, an imported log or a shared link. Records are kept; sound is not.';

export default function EntryInspector({ entry }: { entry: Entry }): ReactNode {
  const { sourceId, record } = entry;
  const heard = widened(record, LEAD_IN_SECONDS);
  const sourceName = useSources(({ sources }) => sources.find(({ id }) => id === sourceId)?.name);
  const audible = useSyncExternalStore(watchRecordings, () => audiblePart(sourceId, heard) !== undefined);
  const playing = usePlayback(({ playback }) => playback !== undefined);
  const squelchCode = useLog(({ entries }) => squelchCodeAmong(entries, entry));
  const names = namesFor(
    entry,
    useAliases(({ book }) => book),
  );

  const togglePlay = (): void => {
    const part = audiblePart(sourceId, heard);
    if (playing || !part) {
      stopPlaying();
      return;
    }
    reveal(sourceId, record);
    play(sourceId, part, record.channel);
  };
  const actions = sourceName !== undefined && (
    <>
      <IconButton
        size="small"
        icon={playing ? 'stop' : 'play'}
        label={playing ? 'Stop the sound' : 'Play this record'}
        disabled={!audible}
        onClick={togglePlay}
      />
      <IconButton
        size="small"
        icon="download"
        label="Save this record as WAV"
        disabled={!audible}
        onClick={() => void saveRecord(sourceId, record)}
      />
      <IconButton size="small" icon="search" label="Show on the timeline" onClick={() => reveal(sourceId, record)} />
    </>
  );
  return (
    <Inspector
      {...{ sourceName, squelchCode, actions }}
      logged={entry}
      names={names}
      noAudio={sourceName === undefined ? NO_SOURCE : audible ? undefined : NO_LONGER_HELD}
      onClose={() => useLog.getState().select(undefined)}
    />
  );
}

/** Asked again as the log grows: a tone's record comes only when its transmission has ended. */
function squelchCodeAmong(entries: readonly Entry[], { sourceId, record }: Entry): SubaudibleRecord | undefined {
  const codes = entries.filter((other) => other.sourceId === sourceId && isSubaudible(other.record));
  return squelchCodeOf(
    record,
    codes.map((other) => other.record),
  );
}
