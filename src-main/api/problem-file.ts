// The published declarations put a plain type with help texts in place of this one, so that they do not need zod.
export type { ProblemFileInput as ProblemFile } from '../../src-solver/problem/schema/problem-file.ts';
