/** No file holds a credential. */
import { hintOptionsIn, optionsIn } from '../src/lint/option-places.ts';
import type { BuiltInRule } from '../src/lint/rule.ts';
import { secretsIn } from '../src/print/secrets.ts';
import type { Step } from '../src/replay/index.ts';
import type { Option } from '../src/syntax/tree/index.ts';

/** What people and other tools write where a secret is to go: `<password>`, `{{ token }}`, `$TOKEN`, `****`, `xxx`. */
const BLANK = /^\s*(?:<.*>|\{\{.*\}\}|\$\{.*\}|\$[A-Z_]+|%s|[*.x]{3,}|)\s*$/is;

const users = (password: string): string => `CREATE TABLE users (id BIGINT, name STRING) WITH (
  'connector' = 'jdbc',
  'url' = 'jdbc:postgresql://db/shop',
  'table-name' = 'users',
  'username' = 'flink',
  'password' = '${password}'
);`;

export default {
  name: 'hardcoded-secret',
  category: 'risk',
  severity: 'warning',
  summary: 'An option holds a literal password, token or key.',
  explanation: `A secret in a file stays in the history of the repository for ever. Write a placeholder instead: \`flint
migrate\` fills it from the environment, and never prints or stores the value. flint also finds secrets inside URLs and
JAAS configs, in SET and in hints.`,
  examples: { bad: users('hunter2'), good: users('${DB_PASSWORD}') },
  startsAt: (step) => leaksIn(step).length > 0,
  check: ({ report }) => ({
    step(step) {
      for (const { key } of leaksIn(step)) {
        const word = /(?:password|token|secret|key)$/i.exec(key.value)?.[0].toUpperCase() ?? 'PASSWORD';
        report({
          span: key,
          message: `'${key.value}' holds a literal secret`,
          help: `write a placeholder such as \${${word}} in its place, and change the secret if it was ever committed`,
        });
      }
    },
  }),
} satisfies BuiltInRule;

function leaksIn({ statement, source }: Step): readonly Option[] {
  return statement ? optionsIn(statement).concat(hintOptionsIn(statement, source)).filter(holdsSecret) : [];
}

function holdsSecret({ key, value }: Option): boolean {
  return secretsIn(key.value, value.value).some((secret) => !BLANK.test(secret));
}
