/** The control characters 0 to 31, as multimon-ng names them between angle brackets. */
const CONTROLS =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US';

export const CONTROL_NAMES: ReadonlyMap<string, string> = new Map([
  ...CONTROLS.split(' ').map((name, code) => [String.fromCharCode(code), `<${name}>`] as const),
  ['\x7f', '<DEL>'],
]);

/** The tone sets that multimon-ng reads, under the names that it and Earshot share. */
export const MULTIMON_TONESETS: readonly string[] = ['ZVEI1', 'ZVEI2', 'DZVEI', 'PZVEI', 'EEA', 'EIA', 'CCIR'];
