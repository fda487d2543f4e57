/** What one decoder made of the messages sent at one level. */
export interface Tally {
  right: number;
  /** Given as fact, and never sent. */
  wrong: number;
  sent: number;
}

export interface Point {
  readonly db: number;
  readonly ours: Tally;
  readonly theirs: Tally;
}

export function emptyPoint(db: number): Point {
  return { db, ours: { right: 0, wrong: 0, sent: 0 }, theirs: { right: 0, wrong: 0, sent: 0 } };
}

export function count(tally: Tally, sent: readonly string[], heard: readonly string[]): void {
  tally.sent += sent.length;
  tally.right += sent.filter((message) => heard.includes(message)).length;
  tally.wrong += heard.filter((message) => !sent.includes(message)).length;
}

const GOAL = 0.9;

/** For a table: the level from which nine in ten are right, by interpolation; and the wrong ones at all levels. */
function summary(points: readonly Point[], who: 'ours' | 'theirs'): [threshold: string, wrong: number] {
  const shares = points.map((point) => point[who].right / point[who].sent);
  const wrong = points.reduce((sum, point) => sum + point[who].wrong, 0);
  const first = shares.findIndex((share) => share >= GOAL);
  if (first === -1) return [`never (best ${Math.round(100 * Math.max(...shares))} %)`, wrong];
  if (first === 0) return [`under ${points[0].db} dB`, wrong];
  const part = (GOAL - shares[first - 1]) / (shares[first] - shares[first - 1]);
  return [`${(points[first - 1].db + part * (points[first].db - points[first - 1].db)).toFixed(1)} dB`, wrong];
}

export const SUMMARY_HEADING = ['Earshot: 9 in 10 from', 'wrong', 'multimon-ng: 9 in 10 from', 'wrong', 'Sent'];

export function summaryRow(points: readonly Point[]): (string | number)[] {
  return [
    ...summary(points, 'ours'),
    ...summary(points, 'theirs'),
    points.reduce((sum, { ours }) => sum + ours.sent, 0),
  ];
}
