import { FlintError } from '../base/errors.ts';
import type { SourceFile } from '../base/source.ts';
import { code, didYouMean } from '../base/words.ts';
import type { Schema } from '../catalog/schema.ts';
import type { Diagnostic } from '../lint/diagnostic.ts';
import { versionKey } from '../lint/migration-versions.ts';
import { type Migration, createLinter, loadRules, migrationsUpTo, readJobs } from '../project/index.ts';
import type { Applied, MigrateRequest, PlanRequest, Workspace } from './target.ts';

export interface PendingMigration {
  readonly migration: Migration;
  /** The schema that it starts from. */
  readonly before: Schema;
}

export interface Plan {
  readonly pending: readonly PendingMigration[];
  /** All that the target holds afterwards, and the schema that they make. */
  readonly migrations: readonly Migration[];
  readonly schema: Schema;
  /** An allowed error is a warning here. */
  readonly diagnostics: readonly Diagnostic[];
  /** The refusals in the applied migrations that come before all pending ones. */
  readonly pastRefusals: readonly Diagnostic[];
}

/** Works out what a run has to do on any target, in one replay of the history. */
export class Planner {
  private constructor(
    private readonly workspace: Workspace,
    private readonly jobs: SourceFile[],
    private readonly wanted: ReadonlySet<Migration>,
    private readonly allowed: ReadonlySet<string>,
    /** Only a migration that is recorded, or is about to be, needs its checksum. */
    private readonly recordsPending: boolean,
  ) {}

  static async of(workspace: Workspace, request: PlanRequest & Partial<MigrateRequest>): Promise<Planner> {
    const { to, allow = [], mode = 'apply' } = request;
    const { project, folder } = workspace;
    const allowed = new Set(allow.flatMap((names) => names.split(',').map((name) => name.trim())));
    const rules = allowed.size > 0 ? (await loadRules(project)).map(({ name }) => name) : [];
    for (const name of allowed) {
      if (rules.includes(name)) continue;
      throw new FlintError(
        `there is no rule ${code(name)} to allow`,
        didYouMean(name, rules) ?? '`flint rules` lists them',
      );
    }
    const wanted = new Set(to === undefined ? folder.migrations : migrationsUpTo(folder, to));
    return new Planner(workspace, readJobs(project), wanted, allowed, mode === 'apply');
  }

  /** @param advise Whether pending migrations get risk and style findings. */
  async plan({ record, unfinished }: Applied, advise = true): Promise<Plan> {
    const { project, folder, replayer } = this.workspace;
    const linter = await createLinter(project, replayer, this.jobs);
    const recorded = new Set(record.migrations.map(({ version }) => versionKey(version)));
    const files = folder.migrations
      .map((migration) => {
        const key = versionKey(migration.version);
        const isPending = !recorded.has(key) || unfinished?.has(key) === true;
        const checksum = !isPending || this.recordsPending;
        return { migration, isPending, source: migration.source, advise: advise && isPending, checksum };
      })
      .filter(({ migration, isPending }) => !isPending || this.wanted.has(migration));
    const migrations = files.map(({ migration }) => migration);
    const pending: PendingMigration[] = [];
    const [present, past]: [Diagnostic[][], Diagnostic[][]] = [[], []];

    let schema = replayer.initialSchema;
    for (const [{ migration, isPending }, checked] of linter.checkMigrations(files, schema)) {
      if (isPending) pending.push({ migration, before: schema });
      migration.rememberChecksum(checked.checksum);
      schema = checked.schema;
      (pending.length > 0 ? present : past).push(checked.diagnostics);
    }

    const history = linter.checkHistory({ ...folder, records: [record] });
    const diagnostics = this.allowing([...linter.checkInit(false), ...history, ...present.flat()]);
    if (!diagnostics.some(({ rule, severity }) => rule === 'duplicate-version' && severity === 'error')) {
      refuseDuplicates(migrations);
    }
    const pastRefusals = this.allowing(past.flat().filter(({ severity }) => severity === 'error'));
    return { pending, migrations, schema, diagnostics, pastRefusals };
  }

  allowing(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const lowered = new Map<Diagnostic, Diagnostic>();
    return diagnostics.map((diagnostic) => {
      const { rule, followsFrom } = diagnostic;
      const cause = followsFrom && lowered.get(followsFrom);
      if (!cause && !this.allowed.has(rule)) return diagnostic;
      const warning: Diagnostic = { ...diagnostic, severity: 'warning', followsFrom: cause ?? followsFrom };
      lowered.set(diagnostic, warning);
      return warning;
    });
  }
}

/** A record has one entry for a version, so this fault cannot be allowed or switched off. */
function refuseDuplicates(migrations: readonly Migration[]): void {
  migrations.forEach((migration, index) => {
    const previous = migrations[index - 1];
    if (!previous || versionKey(previous.version) !== versionKey(migration.version)) return;
    const message = `${code(previous.name)} and ${code(migration.name)} have the same version`;
    throw new FlintError(message, 'give the newer one a version of its own');
  });
}
