import type { Fix, Location, Related, SourceFile, Span } from '../base/source.ts';
import type { FlinkVersion } from '../base/versions.ts';
import type { State } from '../catalog/state.ts';
import type { Step } from '../replay/step.ts';
import type { Statement } from '../syntax/tree/index.ts';
import type { HistoryFacts } from './history-facts.ts';
import type { TableEdit } from './table-edits.ts';

export type Category = 'refused' | 'risk' | 'history' | 'style';

export type Severity = 'error' | 'warning';

export type FileRole = 'migration' | 'script' | 'init';

/** A rule of the category `refused` has no check: the replay finds the refusal, and names the rule. */
export interface Rule {
  readonly name: string;
  readonly category: Category;
  /** The default. A report may lower it to a warning. */
  readonly severity: Severity;
  /** One line. */
  readonly summary: string;
  /** Markdown: what happens, why, and what to do instead. */
  readonly explanation: string;
  readonly examples: { readonly bad: Example; readonly good: Example };
  /** The kinds of statement that `check` is about. It then sees no others, and no file without one. */
  readonly statements?: readonly Statement['kind'][];
  /** Called once for each file that can still change. */
  readonly check?: (context: FileContext) => FileVisitor;
  readonly checkHistory?: (history: HistoryFacts, report: (report: HistoryReport) => void) => void;
}

/** What flint's own rules may have besides. It is no promise to plugins. */
export interface BuiltInRule extends Rule {
  /** `check` starts at the first step that passes this test, and so costs nothing in most files. */
  readonly startsAt?: (step: Step, file: FileFacts) => boolean;
  /** Called at the end of a file, for each older table that it has changed. */
  readonly checkEdit?: (edit: TableEdit, report: FileContext['report']) => void;
}

export type FileFacts = Omit<FileContext, 'report'>;

/** A migration; or a small project, as the text of each file by its path. */
export type Example = string | Readonly<Record<string, string>>;

export interface FileContext {
  readonly source: SourceFile;
  readonly role: FileRole;
  readonly version: FlinkVersion;
  /** The state before the file's first statement. */
  readonly start: State;
  /** The project's jobs. Empty unless the file is a migration. */
  readonly jobs: readonly SourceFile[];
  /** Replays another file in a session of its own, on the permanent objects of a state. */
  readonly replayOn: (source: SourceFile, state: State) => Iterable<Step>;
  readonly report: (report: Report) => void;
}

export interface FileVisitor {
  /** Called for each statement that Flink accepts. */
  readonly step?: (step: Step) => void;
  readonly end?: (state: State) => void;
}

interface ReportText {
  readonly message: string;
  /** A few words to print beside the carets. */
  readonly label?: string;
  readonly help?: string;
  readonly related?: readonly Related[];
  /** Lowers the rule's default for this finding. A severity set in the config wins. */
  readonly severity?: 'warning';
}

export interface Report extends ReportText {
  readonly span: Span;
  readonly fix?: Fix;
}

export interface HistoryReport extends ReportText {
  readonly location: Location;
}
