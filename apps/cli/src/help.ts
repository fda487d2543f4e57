import { ENCODER_NAMES } from '@earshot/protocols/registry.ts';
import { DECODE_FLAGS } from './decode/flags.ts';
import { flagsHelp, helpRow } from './help-text.ts';
import { SERVE_FLAGS } from './serve.ts';

export const HELP = `Earshot says what was sent: POCSAG, Selcall, paging tones, CTCSS, DCS, DTMF and P25 control messages.

  earshot                                     serve the page, and print its address
  earshot decode scanner.wav                  decode a recording
  earshot decode *.mp3 --format csv > log.csv
  rtl_fm -f 153.35M -s 22050 | earshot decode - --rate 22050 --format multimon
  earshot decode site.cu8 --rate 2400000 --offset -250000
  earshot encode pocsag --address 1234567 --text "Test page" -o page.wav
  earshot --version

earshot decode FILE... [options]
  Reads WAV, FLAC, MP3, Ogg Vorbis and Opus, headerless 16-bit audio, and IQ (WAV, .cu8, .cs8, .cs16,
  .cf32, SigMF). - is standard input. Records go to standard output, and advice to standard error.

${flagsHelp(DECODE_FLAGS)}

earshot encode SIGNAL [options] -o FILE.wav
${helpRow('SIGNAL', `${ENCODER_NAMES}. For each one's options: earshot encode SIGNAL --help`)}

earshot serve [options]
  Serves the page to this computer only.

${flagsHelp(SERVE_FLAGS)}

Exit status: 0 if the input was read, even with nothing in it; 1 if a file could not be read or
written (the others are still decoded); 2 for wrong usage.
`;
