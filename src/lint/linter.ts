import { expectLongRun } from '../base/long-runs.ts';
import type { Refusal } from '../base/refusal.ts';
import { type Location, type SourceFile, locate } from '../base/source.ts';
import type { Schema } from '../catalog/schema.ts';
import type { State } from '../catalog/state.ts';
import type { Replayer, Role, Step } from '../replay/index.ts';
import { checksum } from '../syntax/index.ts';
import { batchesOf } from './batches.ts';
import { Causes } from './causes.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { HistoryFacts } from './history-facts.ts';
import type { FileContext, FileRole, HistoryReport, Report, Rule, Severity } from './rule.ts';
import { Suppressions } from './suppressions.ts';
import { FileRules, Visitors, failureOf } from './visitors.ts';

export interface LinterOptions {
  readonly rules: readonly Rule[];
  readonly severities?: ReadonlyMap<string, Severity | 'off'>;
  readonly jobs?: readonly SourceFile[];
}

export interface CheckOptions {
  /** Whether the file can still change, and so gets more than Flink's refusals. */
  readonly advise: boolean;
  readonly checksum?: boolean;
}

export interface FileToCheck extends CheckOptions {
  readonly source: SourceFile;
}

export interface CheckedFile {
  /** After the last statement, with the temporary objects still alive. */
  readonly state: State;
  /** After the session has ended. */
  readonly schema: Schema;
  readonly diagnostics: Diagnostic[];
  readonly checksum?: string;
}

/** Runs rules over the steps of a replay. Give it the files of a history in their order. */
export class Linter {
  private readonly rules: ReadonlyMap<string, Rule>;
  private readonly fileRules: FileRules;
  private readonly causes = new Causes();

  constructor(
    private readonly replayer: Replayer,
    private readonly options: LinterOptions,
  ) {
    this.rules = new Map(options.rules.map((rule) => [rule.name, rule]));
    this.fileRules = new FileRules(options.rules.filter((rule) => options.severities?.get(rule.name) !== 'off'));
  }

  checkFile(source: SourceFile, role: Role, schema: Schema, options: CheckOptions): CheckedFile {
    const start = this.replayer.open(schema);
    const steps = this.replayer.steps(source, start, role);
    const { state, diagnostics, checksum } = this.checkSteps(source, role, start, steps, options);
    return { state, schema: this.replayer.close(state), diagnostics, checksum };
  }

  /**
   * Checks each migration on the schema that the one before left. It parses a batch of them, replays the batch and then
   * runs the rules on it, since the processor's caches can hold the code of one stage but not of all three.
   */
  *checkMigrations<T extends FileToCheck>(files: readonly T[], schema: Schema): Generator<[T, CheckedFile]> {
    const { replayer } = this;
    const batches = batchesOf(files);
    if (batches.length > 2) expectLongRun();
    for (const batch of batches) {
      const [first] = batch;
      if (first && batch.length === 1) {
        const checked = this.checkFile(first.source, 'migration', schema, first);
        schema = checked.schema;
        yield [first, checked];
        continue;
      }
      const parsed = batch.map(({ source }) => [...replayer.parse(source)]);
      const replayed = batch.map((file, index) => {
        const start = replayer.open(schema);
        const steps = [...replayer.steps(file.source, start, 'migration', parsed[index])];
        schema = replayer.close(steps.at(-1)?.after ?? start);
        return { file, start, steps, end: schema };
      });
      for (const { file, start, steps, end } of replayed) {
        const { state, diagnostics, checksum } = this.checkSteps(file.source, 'migration', start, steps, file);
        yield [file, { state, schema: end, diagnostics, checksum }];
      }
    }
  }

  checkInit(advise: boolean): Diagnostic[] {
    const [first] = this.replayer.initSteps;
    return first
      ? this.checkSteps(first.source, 'init', first.before, this.replayer.initSteps, { advise }).diagnostics
      : [];
  }

  checkHistory(facts: HistoryFacts): Diagnostic[] {
    const diagnostics: Diagnostic[] = [];
    for (const rule of this.options.rules) {
      const report = ({ location, ...text }: HistoryReport): void => {
        const diagnostic = this.diagnose(rule.name, location, text);
        if (diagnostic && !this.suppressionsOf(location.source)?.coversFile(rule.name)) diagnostics.push(diagnostic);
      };
      try {
        rule.checkHistory?.(facts, report);
      } catch (error) {
        throw failureOf(rule, error);
      }
    }
    return diagnostics;
  }

  private checkSteps(
    source: SourceFile,
    role: FileRole,
    start: State,
    steps: Iterable<Step>,
    options: CheckOptions,
  ): Omit<CheckedFile, 'schema'> {
    const diagnostics: Diagnostic[] = [];
    const suppressions = this.suppressionsOf(source);
    const admit = (diagnostic: Diagnostic | undefined): diagnostic is Diagnostic =>
      diagnostic !== undefined && !suppressions?.cover(diagnostic);
    const reporterFor =
      (rule: string) =>
      (report: Report): void => {
        const diagnostic = this.diagnose(rule, locate(source, report.span), report);
        if (admit(diagnostic)) diagnostics.push(diagnostic);
      };
    const causes = this.causes.forFile(role);
    const visitors = options.advise ? this.visitorsFor(source, role, start, reporterFor) : undefined;
    const fingerprints: string[] = [];

    let state = start;
    for (const step of steps) {
      state = step.after;
      suppressions?.pass(step);
      if (options.checksum) fingerprints.push(step.fingerprint());
      if (step.refusal) {
        const diagnostic = this.diagnoseRefusal(source, step.refusal);
        if (admit(diagnostic)) diagnostics.push(causes.trace(step, step.refusal, diagnostic));
        continue;
      }
      causes.pass(step);
      if (!visitors) continue;
      for (const doubt of step.doubts) {
        const diagnostic = this.diagnoseRefusal(source, doubt, 'warning');
        if (admit(diagnostic)) diagnostics.push(causes.traceDoubt(doubt, diagnostic));
      }
      visitors.step(step);
    }
    visitors?.end(state);

    if (options.advise) {
      suppressions
        ?.unused([...this.rules.keys()], (name) => this.checksFiles(name))
        .forEach(reporterFor('unused-suppression'));
    }
    if (diagnostics.length > 1) diagnostics.sort((a, b) => a.location.start - b.location.start);
    return { state, diagnostics, checksum: options.checksum ? checksum(fingerprints) : undefined };
  }

  private visitorsFor(
    source: SourceFile,
    role: FileRole,
    start: State,
    reporterFor: (rule: string) => FileContext['report'],
  ): Visitors {
    const { replayer } = this;
    const { version } = start.environment;
    const jobs = role === 'migration' ? (this.options.jobs ?? []) : [];
    const replayOn: FileContext['replayOn'] = (other, state) =>
      replayer.steps(other, replayer.open(replayer.close(state)), 'script');
    return new Visitors(this.fileRules, { source, role, version, start, jobs, replayOn }, reporterFor);
  }

  /** Whether the rule's silence on a file means that it has nothing to say. */
  private checksFiles(name: string): boolean {
    return this.rules.get(name)?.category !== 'history' && this.options.severities?.get(name) !== 'off';
  }

  private suppressionsOf(source: SourceFile): Suppressions | undefined {
    return source.text.includes('flint-ignore') ? new Suppressions(source) : undefined;
  }

  private diagnoseRefusal(source: SourceFile, refusal: Refusal, severity?: 'warning'): Diagnostic | undefined {
    return this.diagnose(refusal.rule, locate(source, refusal.span), { ...refusal, severity });
  }

  private diagnose(name: string, location: Location, text: Omit<Report, 'span'>): Diagnostic | undefined {
    const rule = this.rules.get(name);
    const severity = this.options.severities?.get(name) ?? text.severity ?? rule?.severity ?? 'error';
    if (severity === 'off') return undefined;
    const { message, label, help, related, fix } = text;
    return {
      rule: name,
      category: rule?.category ?? 'refused',
      severity,
      location,
      message,
      label,
      help,
      related,
      fix,
    };
  }
}
