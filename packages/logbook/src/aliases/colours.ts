/** Each shows on light and on dark. A colour only ever marks a name: it is never the text's own. */
export const PALETTE = {
  red: '#e5484d',
  orange: '#f07c1e',
  yellow: '#d9b310',
  green: '#30a46c',
  teal: '#12a5a5',
  blue: '#3e83f8',
  purple: '#9a5cd0',
  pink: '#e056a0',
} as const;

/** A hex colour or a CSS colour's name, and so safe in a style; anything else is no colour. */
export function readColour(typed: string): string | undefined {
  const colour = typed.trim().toLowerCase();
  if (Object.hasOwn(PALETTE, colour)) return PALETTE[colour as keyof typeof PALETTE];
  // Black is what PagerMon writes where no colour was chosen.
  return /^(#[\da-f]{3}|#[\da-f]{6}|[a-z]{3,20})$/.test(colour) && colour !== 'black' ? colour : undefined;
}
