import { hasPlaceholder } from '../../base/placeholders.ts';
import { refuse } from '../../base/refusal.ts';
import type { Span } from '../../base/source.ts';
import type { MaterializedTable } from '../../catalog/objects.ts';
import type { Session } from '../../catalog/state.ts';
import { analyzeTableExpression, rowOfFields } from '../../query/index.ts';
import type { IntervalLiteral } from '../../syntax/tree/index.ts';
import type { Draft } from '../draft.ts';
import { hasQuirk } from '../features.ts';

const RULE = 'invalid-materialized-table';

type Timing = Pick<MaterializedTable, 'freshness' | 'refreshMode'>;

/** A full refresh runs on a cron schedule, so its interval must divide the unit above. */
const UNITS = new Map<string, { readonly seconds: number; readonly cycle?: number }>([
  ['SECOND', { seconds: 1, cycle: 60 }],
  ['MINUTE', { seconds: 60, cycle: 60 }],
  ['HOUR', { seconds: 3600, cycle: 24 }],
  ['DAY', { seconds: 86400, cycle: 2 }],
  ['WEEK', { seconds: 604800 }],
]);

/** Without REFRESH_MODE, a freshness of this many seconds or more means a full refresh. */
const FULL_REFRESH_FROM = 1800;
const THRESHOLD_SETTING = 'materialized-table.refresh-mode.freshness-threshold';

export function readFreshness(draft: Draft, literal: IntervalLiteral): Timing['freshness'] {
  const { value, negated, qualifier } = literal;
  const unit = qualifier.from === 'WEEK' && hasQuirk(draft.version, 'takesWeeksForDays') ? 'DAY' : qualifier.from;
  if (qualifier.to || !UNITS.has(unit)) refuse(RULE, literal, 'FRESHNESS takes one unit: SECOND, MINUTE, HOUR or DAY');
  if (!hasPlaceholder(value)) {
    const isInterval = hasQuirk(draft.version, 'freshnessIsInterval');
    if (isInterval) analyzeTableExpression(literal, rowOfFields([]), draft.state);
    const count = isInterval ? Math.trunc(Number(value)) : Number(value);
    const least = hasQuirk(draft.version, 'takesZeroFreshness') ? 0 : 1;
    if (negated || !Number.isInteger(count) || count < least)
      refuse(RULE, literal, 'FRESHNESS must be a positive whole number');
  }
  return { value, unit };
}

export function checkSchedule(timing: Timing, session: Session, span: Span): void {
  const count = Math.trunc(Number(timing.freshness?.value));
  if (!timing.freshness || Number.isNaN(count) || effectiveRefreshMode(timing, session) !== 'FULL') return;
  const cycle = UNITS.get(timing.freshness.unit)?.cycle;
  if (cycle && count < cycle && cycle % count === 0) return;
  refuse(RULE, span, 'a full refresh cannot be scheduled at this interval', {
    help: 'it takes seconds or minutes that divide 60, hours that divide 24, or one day; or write REFRESH_MODE = CONTINUOUS',
  });
}

/** Absent where it depends on something that flint does not read. */
export function effectiveRefreshMode({ freshness, refreshMode }: Timing, session: Session): Timing['refreshMode'] {
  if (refreshMode) return refreshMode;
  if (!freshness) return 'CONTINUOUS';
  const seconds = Number(freshness.value) * (UNITS.get(freshness.unit)?.seconds ?? NaN);
  if (Number.isNaN(seconds) || session.settings.has(THRESHOLD_SETTING)) return undefined;
  return seconds < FULL_REFRESH_FROM ? 'CONTINUOUS' : 'FULL';
}
