import { FlintError } from '../base/errors.ts';
import { code } from '../base/words.ts';
import type { State } from '../catalog/state.ts';
import type { Step } from '../replay/index.ts';
import type { BuiltInRule, FileContext, FileFacts, FileVisitor, Rule } from './rule.ts';
import { TableEdits } from './table-edits.ts';

/** A rule, and its place among the others. Unlike rules, these all have one shape, which V8 reads faster. */
interface Entry {
  readonly index: number;
  readonly rule: BuiltInRule;
  readonly startsAt: BuiltInRule['startsAt'];
  readonly checkEdit: BuiltInRule['checkEdit'];
}

/** The rules that check files, by the kinds of statement that they ask for. */
export class FileRules {
  readonly all: readonly Entry[];
  private readonly byKind = new Map<string | undefined, readonly Entry[]>();

  constructor(rules: readonly BuiltInRule[]) {
    this.all = rules
      .filter(({ check, checkEdit }) => check ?? checkEdit)
      .map((rule, index) => ({ index, rule, startsAt: rule.startsAt, checkEdit: rule.checkEdit }));
  }

  /** Without a step, those that ask for every statement. */
  interestedIn(step?: Step): readonly Entry[] {
    const kind = step?.statement?.kind;
    let entries = this.byKind.get(kind);
    if (!entries) {
      entries = this.all.filter(({ rule }) => rule.check && (rule.statements?.some((each) => each === kind) ?? true));
      this.byKind.set(kind, entries);
    }
    return entries;
  }
}

/** The rules at work on one file. Each starts at the first statement that concerns it, and most never do. */
export class Visitors {
  private readonly started: (FileVisitor | undefined)[];
  private readonly edits = new TableEdits();
  private isEmpty = true;

  constructor(
    private readonly rules: FileRules,
    private readonly file: FileFacts,
    private readonly reporterFor: (rule: string) => FileContext['report'],
  ) {
    this.started = new Array<FileVisitor | undefined>(rules.all.length);
  }

  step(step: Step): void {
    const { started, file } = this;
    this.isEmpty = false;
    this.edits.follow(step);
    const entries = this.rules.interestedIn(step);
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index] as Entry;
      const visitor = started[entry.index];
      if (!visitor && entry.startsAt?.(step, file) === false) continue;
      try {
        (visitor ?? this.start(entry)).step?.(step);
      } catch (error) {
        throw failureOf(entry.rule, error);
      }
    }
  }

  end(state: State): void {
    const { started, rules } = this;
    const edits = this.edits.list();
    for (let index = 0; index < started.length; index++) {
      const entry = rules.all[index] as Entry;
      // A rule that asks for every statement runs on a file without any, too.
      const isLate = this.isEmpty && !entry.startsAt && rules.interestedIn().includes(entry);
      try {
        (isLate ? this.start(entry) : started[index])?.end?.(state);
        if (entry.checkEdit && edits.length > 0)
          for (const edit of edits) entry.checkEdit(edit, this.reporterFor(entry.rule.name));
      } catch (error) {
        throw failureOf(entry.rule, error);
      }
    }
  }

  private start({ rule, index }: Entry): FileVisitor {
    const { source, role, version, start, jobs, replayOn } = this.file;
    const report = this.reporterFor(rule.name);
    return (this.started[index] = rule.check?.({ source, role, version, start, jobs, replayOn, report }) ?? {});
  }
}

/** A team's own rule may throw; the user then needs to know which one did. */
export function failureOf({ name }: Rule, cause: unknown): FlintError {
  if (cause instanceof FlintError) return cause;
  const message = `rule ${code(name)} failed: ${cause instanceof Error ? cause.message : String(cause)}`;
  const help = 'to go on without it, set it to `off` under `rules` in flint.yaml';
  return Object.assign(new FlintError(message, help), { cause });
}
