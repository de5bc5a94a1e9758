import { instanceName } from '../../core/benchmark/families.ts';
import { poseInstance } from '../../core/benchmark/instance.ts';
import type { Plan } from '../../core/benchmark/plan.ts';
import { InputError } from '../../core/findings.ts';
import { allowedPairs } from '../../core/matching/objective.ts';
import type { MatchingProblem } from '../../core/matching/problem.ts';
import { publishedInstance, readBestKnown } from '../formats/instances.ts';
import { breathe, type Job } from '../jobs/job.ts';
import type { Project } from '../store/project.ts';
import { ProjectIntervals } from './project-intervals.ts';

/** One instance of a benchmark. */
export interface Case {
  family: string;
  instance: string;
  problem: MatchingProblem;
  variables: number;
  bestKnown?: number;
}

/** A project's intervals are grouped by size, where the paper has families. */
function sizeClass(variables: number): string {
  const most = Math.max(16, 2 ** Math.ceil(Math.log2(variables)));
  return `${most > 16 ? most / 2 + 1 : 1}–${most} pairs`;
}

async function projectCases(project: Project, count: number, job: Job): Promise<Case[]> {
  const intervals = await new ProjectIntervals(project).sample(count, job);
  if (intervals.length === 0) throw new InputError('No interval of this project has anything to match.');
  const cases = intervals.map(({ startMs, problem }): Case => {
    const variables = allowedPairs(problem).length;
    return { family: sizeClass(variables), instance: new Date(startMs).toISOString(), problem, variables };
  });
  return cases.sort((a, b) => a.variables - b.variables);
}

export async function casesOf(
  { source }: Pick<Plan, 'source'>,
  openProject: () => Project,
  job: Job,
): Promise<Case[]> {
  job.progress(0, 'Preparing the problems');
  if (source.kind === 'project') return projectCases(openProject(), source.intervals, job);
  const known = readBestKnown();
  const cases: Case[] = [];
  for (const family of new Set(source.families)) {
    for (let seed = 0; seed < source.seeds; seed++) {
      const { problem } = poseInstance(publishedInstance(family, seed));
      const instance = instanceName(family, seed);
      cases.push({
        family,
        instance,
        problem,
        variables: problem.allowed.length,
        bestKnown: known[instance]?.objective,
      });
      await breathe(job);
    }
  }
  return cases;
}
