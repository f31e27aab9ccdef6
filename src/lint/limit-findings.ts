import { keyOf } from '../catalog/objects.ts';
import type { Step } from '../replay/index.ts';
import { type LimitHit, limitsOf } from '../storage/index.ts';
import { isOlder } from './older-objects.ts';
import type { FileContext, FileVisitor } from './rule.ts';

export function hitsLimit(step: Step): boolean {
  return limitsOf(step).length > 0;
}

/**
 * Reports the limits of catalogs that fall to this rule. On a table that may hold rows, a limit falls to the rule about
 * that kind of change, if there is one. All others fall to `catalog-limit`.
 */
export function watchLimits(context: FileContext, rule: NonNullable<LimitHit['rule']> | 'catalog-limit'): FileVisitor {
  let mendable: LimitHit[] = [];
  const report = ({ span, message, help, effect }: LimitHit): void =>
    context.report({ span, message, help, severity: effect === 'ignores' ? 'warning' : undefined });

  return {
    step(step) {
      const hits = limitsOf(step);
      if (hits.length === 0 && mendable.length === 0) return;
      let previous: LimitHit | undefined;
      for (const hit of hits) {
        const mayHoldRows = isOlder(hit.object, context);
        if (((mayHoldRows && hit.rule) || 'catalog-limit') !== rule || (hit.onlyFilled && !mayHoldRows)) continue;
        if (hit.mendedByOverwrite) mendable.push(hit);
        else if (hit.message !== previous?.message) report(hit);
        previous = hit;
      }
      for (const { statement, sink } of step.inserts) {
        if (statement.overwrite) mendable = mendable.filter(({ object }) => object.id !== sink?.id);
      }
    },
    end({ schema }) {
      for (const hit of mendable) if (schema.at(keyOf(hit.object))?.id === hit.object.id) report(hit);
    },
  };
}

export function together(first: FileVisitor, second: FileVisitor): FileVisitor {
  return {
    step(step) {
      first.step?.(step);
      second.step?.(step);
    },
    end(state) {
      first.end?.(state);
      second.end?.(state);
    },
  };
}
