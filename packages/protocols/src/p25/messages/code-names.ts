// What the coded values of fields mean.

export type CodeNames = Readonly<Partial<Record<number, string>>>;

export const RESULTS: CodeNames = { 0: 'accepted', 1: 'failed', 2: 'denied', 3: 'refused' };
export const ANSWERS: CodeNames = { 0x20: 'proceed', 0x21: 'deny', 0x22: 'wait' };
export const STACK_OPERATIONS: CodeNames = { 0: 'clear', 1: 'write', 2: 'delete', 3: 'read' };
export const ALGORITHMS: CodeNames = { 0x80: 'not encrypted', 0x81: 'DES', 0x84: 'AES-256' };
export const SPECIAL_UNITS: CodeNames = {
  0xfffffc: 'the network',
  0xfffffe: 'registration default',
  0xffffff: 'everyone',
};
export const SPECIAL_GROUPS: CodeNames = { 0xffff: 'everyone' };

/** Adding `ACKNOWLEDGEMENT` gives the radio's answer to each. */
export const FUNCTIONS: CodeNames = {
  0x0000: 'radio check',
  0x007d: 'detach',
  0x007e: 'uninhibit',
  0x007f: 'inhibit',
  0x0200: 'regroup',
  0x0201: 'cancel regroup',
};
export const ACKNOWLEDGEMENT = 0x0080;

export const DENY_REASONS: CodeNames = {
  0x10: 'requester not valid',
  0x11: 'requester not authorised',
  0x20: 'target unit not valid',
  0x21: 'target unit not authorised',
  0x22: 'authentication failed',
  0x2f: 'target refused the call',
  0x30: 'target group not valid',
  0x31: 'target group not authorised',
  0x40: 'dialling not valid',
  0x41: 'phone number not authorised',
  0x42: 'phone address not valid',
  0x50: 'call timed out',
  0x51: 'landline ended the call',
  0x52: 'radio ended the call',
  0x53: 'no network resources',
  0x54: 'no radio resources',
  0x55: 'service already in use',
  0x5f: 'call pre-empted',
  0x60: 'site access denied',
  0x67: 'push-to-talk collision',
  0x77: 'push-to-talk rejected',
  0xf0: 'call options not valid',
  0xf1: 'encryption option not valid',
  0xf2: 'duplex option not valid',
  0xf3: 'circuit or packet option not valid',
  0xff: 'service not supported',
};

export const QUEUE_REASONS: CodeNames = {
  0x10: 'requester busy with another service',
  0x20: 'target busy with another service',
  0x2f: 'target queued the call',
  0x30: 'group already active',
  0x40: 'no channel free',
  0x41: 'no phone line',
  0x42: 'no data resources',
  0x50: 'a superseding service is active',
};

export const CANCEL_REASONS: CodeNames = {
  0x00: 'no reason',
  0x10: 'leave the queue',
  0x20: 'give up the assigned resource',
};

// The rest are flags, by mask.

export const SERVICE_OPTIONS: CodeNames = {
  0x10: 'packet mode',
  0x20: 'full duplex',
  0x40: 'encrypted',
  0x80: 'emergency',
};

export const SERVICE_CLASSES: CodeNames = {
  0x01: 'composite control channel',
  0x02: 'no service requests',
  0x04: 'backup control channel',
  0x10: 'data',
  0x20: 'voice',
  0x40: 'registration',
  0x80: 'authentication',
};

export const SERVICES: CodeNames = {
  0x000001: 'emergency alarm',
  0x000002: 'call alert',
  0x000004: 'unit status query',
  0x000008: 'user status query',
  0x000010: 'unit status',
  0x000020: 'user message',
  0x000040: 'user status',
  0x000080: 'encryption',
  0x000100: 'authentication',
  0x000200: 'affiliation query',
  0x000400: 'affiliation',
  0x000800: 'registration',
  0x002000: 'individual data',
  0x004000: 'group data',
  0x010000: 'unit to phone',
  0x020000: 'phone to unit',
  0x040000: 'individual voice',
  0x080000: 'group voice',
  0x200000: 'network active',
};

/** The names of the flags that are set, highest first. */
export function flagNames(value: number, names: CodeNames): string[] {
  return Object.entries(names)
    .flatMap(([mask, name]) => (name && value & Number(mask) ? name : []))
    .reverse();
}
