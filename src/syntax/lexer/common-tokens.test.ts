import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { END_OF_STATEMENT } from './codes.ts';
import { readCommonTokens } from './common-tokens.ts';
import { Scanner } from './scanner.ts';
import { Tokens } from './tokens.ts';

const PIECES = [
  ...['select', 'Name', 'x', 'e', 'n', 'u', 'a_1', '_a', 'é', '表', '0', '12', '1e', 'SET', '${A}', '--', '/*', '*/'],
  ..." \n\r\t\f\0''``\"().,;=<>+-*/!|&$#:",
];

function scanned(text: string): Tokens {
  const scanner = new Scanner(text, '2.3');
  const tokens = new Tokens(text);
  for (let code; (code = scanner.next()) !== END_OF_STATEMENT;) {
    tokens.add(code, scanner.token, scanner.start, scanner.end);
  }
  return tokens;
}

test('from any token on, it reads what the scanner reads', () => {
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''));
  const agrees = fc.property(texts, (text) => {
    const all = scanned(text);
    all.starts.forEach((start, index) => {
      const quick = new Tokens(text);
      readCommonTokens(quick, start, '2.3');
      expect(quick).toEqual(all.slice(index, index + quick.length));
    });
  });
  fc.assert(agrees, { seed: 9, numRuns: 5000 });
});

test('it reads an everyday statement up to its semicolon', () => {
  const text = "CREATE TABLE db.t (`a` DECIMAL(10, 2) COMMENT 'it', b AS a * 2) WITH ('k' = 'v');\n";
  expect(readCommonTokens(new Tokens(text), 0, '2.3')).toBe(text.indexOf(';'));
});
