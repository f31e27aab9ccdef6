export type * from './analysis.ts';
export { analyzeQuery, analyzeTableExpression, analyzeViewQuery } from './analyze.ts';
export { functionsOf } from './functions.ts';
export { analyzeInsert } from './insert.ts';
export { qualifiedName } from './pins.ts';
export { recheckQuery } from './recheck.ts';
export { type Row, rowOfFields } from './row.ts';
export { analyzeRowChange } from './row-change.ts';
export { misprintIn, pinsStars } from './stored-text.ts';
