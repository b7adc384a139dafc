export { check } from './analysis/findProblems.ts';
export type { Problem } from './analysis/check/Problem.ts';
export type { Plan } from './nodes/plans.ts';
export { run, type RunOptions, type RunResult } from './engine/run.ts';
export { runTests, type TestReport } from './engine/testing/runTests.ts';
export { defineNode, type HostNode } from './nodes/defineNode.ts';
export { parseProject } from './project/parse.ts';
export type { Project } from './project/Project.ts';
export { stringifyProject } from './project/stringify.ts';
