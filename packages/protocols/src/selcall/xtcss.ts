export const HOLDING_TONE_HZ = 64.7;
