import { createHash, randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import { seededRandom } from '../../../src/core/random.ts';
import { type Accepted, acceptBqm, acceptIsing, demand, Refusal } from './problems.ts';
import type { HybridSolver, QpuSolver, Solver } from './solvers.ts';

export interface Request {
  method: string;
  /** Below the endpoint, with no slash at either end. */
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export interface Response {
  status?: number;
  /** The vendor media type between `application/vnd.dwave.sapi.` and `+json`. */
  type?: string;
  json: unknown;
}

interface Job {
  id: string;
  status: string;
  type: string;
  solver: object;
  label?: string;
  submitted_on: string;
  solved_on?: string;
  error_message?: string;
  answer?: object;
}

const PART_BYTES = 5_242_880;
const md5 = (bytes: Buffer) => createHash('md5').update(bytes).digest();
export const refusalBody = ({ code, message }: Refusal) => ({ error_code: code, error_msg: message });

/** The rules of D-Wave's solver API. Tests steer it through its public fields. */
export class Service {
  solvers: Solver[];
  quotaSeconds = Infinity;
  /** Keeps jobs from ending, in this state. */
  hold: 'PENDING' | 'IN_PROGRESS' | null = null;
  /** Makes jobs end as failed, with this message. */
  failure: string | null = null;
  /** Each job that was accepted, and so paid for. */
  readonly jobs: Job[] = [];
  readonly uploads = new Map<string, { size: number; parts: Buffer[]; file?: Buffer }>();
  readonly #work = new Map<Job, Accepted>();

  constructor(solvers: Solver[]) {
    this.solvers = solvers;
  }

  handle(request: Request): Response {
    const [area, ...rest] = request.path.split('/');
    if (area === 'solvers' && rest[0] === 'remote') return this.#describeSolvers(rest[1]);
    if (area === 'problems') return this.#handleProblems(request, rest[0]);
    demand(area === 'bqm' && rest[0] === 'multipart', 'Not found', 404);
    return { json: this.#handleUpload(request, rest.slice(1)) };
  }

  #describeSolvers(name?: string): Response {
    if (name === undefined) return { type: 'solver-definition-list', json: this.solvers };
    const solver = this.solvers.find(({ identity }) => identity.name === name);
    demand(solver, 'Solver does not exist or apitoken does not have access', 404);
    return { type: 'solver-definition', json: solver };
  }

  #handleProblems({ method, query, body }: Request, id?: string): Response {
    const brief = ({ answer, ...status }: Job) => status;
    const each = <T>(items: T[], act: (item: T) => unknown): Response => ({
      type: 'problems',
      json: items.map((item) => {
        try {
          return act(item);
        } catch (error) {
          if (error instanceof Refusal) return refusalBody(error);
          throw error;
        }
      }),
    });
    if (id !== undefined) {
      return { type: 'problem', json: method === 'DELETE' ? this.#cancel(id) : this.#advance(this.#job(id)) };
    }
    if (method === 'GET') {
      const ids = query.get('id')?.split(',');
      const label = query.get('label') ?? '';
      const jobs = this.jobs.filter((job) =>
        ids ? ids.includes(job.id) : (job.label ?? '').includes(label),
      );
      return each(jobs, (job) => brief(this.#advance(job)));
    }
    const items = JSON.parse(body.toString());
    demand(Array.isArray(items), 'Expected a list');
    return each(items, (item) => (method === 'DELETE' ? this.#cancel(item) : this.#accept(item)));
  }

  #job(id: string) {
    const job = this.jobs.find((candidate) => candidate.id === id);
    demand(job, 'Problem does not exist or apitoken does not have access', 404);
    return job;
  }

  #accept({
    solver: identity,
    type,
    data,
    params,
    label,
  }: Job & Record<'data' | 'params', Record<string, unknown>>) {
    const solver = this.solvers.find((candidate) => isDeepStrictEqual(candidate.identity, identity));
    demand(solver, 'Solver does not exist or apitoken does not have access');
    demand(solver.status === 'ONLINE', 'Solver is offline');
    demand(
      solver.properties.supported_problem_types.includes(type),
      'Problem type is not supported by the solver',
    );
    demand(label == null || /^[ -ÿ]{1,1024}$/.test(label), 'Invalid label');
    for (const name of Object.keys(params))
      demand(name in solver.properties.parameters, `Unknown parameter ${name}`);
    let accepted: Accepted;
    if (type === 'bqm') {
      const file = data.format === 'ref' && this.uploads.get(String(data.data))?.file;
      demand(file, 'Problem data was not uploaded');
      accepted = acceptBqm(solver as HybridSolver, file, params);
    } else accepted = acceptIsing(solver as QpuSolver, data, params);
    demand(
      accepted.chargeUs / 1e6 <= this.quotaSeconds,
      'Problem not accepted because user has insufficient remaining solver access time in project DEV',
      403,
    );
    this.quotaSeconds -= accepted.chargeUs / 1e6;
    const job = {
      id: randomUUID(),
      status: 'PENDING',
      type,
      solver: identity,
      label,
      submitted_on: new Date().toISOString(),
    };
    this.jobs.push(job);
    this.#work.set(job, accepted);
    return job;
  }

  /** Each look at a job moves it on by one state. */
  #advance(job: Job) {
    if (job.status === this.hold) return job;
    if (job.status === 'PENDING') job.status = 'IN_PROGRESS';
    else if (job.status === 'IN_PROGRESS') {
      job.solved_on = new Date().toISOString();
      job.status = this.failure === null ? 'COMPLETED' : 'FAILED';
      if (this.failure === null)
        job.answer = this.#work.get(job)?.solve(seededRandom(this.jobs.indexOf(job)));
      else job.error_message = this.failure;
    }
    return job;
  }

  #cancel(id: string) {
    const job = this.#job(id);
    demand(job.status !== 'IN_PROGRESS', 'Attempting to cancel problem in progress', 202);
    demand(job.status === 'PENDING', 'Problem has been finished', 409);
    job.status = 'CANCELLED';
    return job;
  }

  #handleUpload({ method, headers, body }: Request, [id, step, number]: string[]) {
    if (id === undefined) {
      const { size } = JSON.parse(body.toString());
      demand(method === 'POST' && size > 0, 'A size is required');
      const newId = randomUUID();
      this.uploads.set(newId, { size, parts: [] });
      return { id: newId };
    }
    const upload = this.uploads.get(id);
    demand(upload, 'Upload does not exist', 404);
    const { parts } = upload;
    if (step === 'status') {
      if (upload.file) return { status: 'UPLOAD_COMPLETED', parts: [] };
      const listed = parts.flatMap((part, i) => [
        { part_number: i + 1, checksum: `"${md5(part).toString('hex')}"` },
      ]);
      return { status: 'UPLOAD_IN_PROGRESS', parts: listed };
    }
    demand(!upload.file, 'Upload is already complete');
    if (step === 'part') {
      demand(method === 'PUT' && Number(number) >= 1, 'Invalid part');
      demand(headers['content-type'] === 'application/octet-stream', 'Unsupported media type', 415);
      demand(headers['content-md5'] === md5(body).toString('base64'), 'Content-MD5 does not match');
      parts[Number(number) - 1] = body;
      return {};
    }
    demand(step === 'combine' && method === 'POST', 'Not found', 404);
    demand(
      [...parts].every((part, i) => part && (i === parts.length - 1 || part.length === PART_BYTES)),
      'A part is missing or has the wrong size',
    );
    demand(Buffer.concat(parts).length === upload.size, 'Size does not match');
    demand(
      JSON.parse(body.toString()).checksum === md5(Buffer.concat(parts.map(md5))).toString('hex'),
      'Checksum does not match',
    );
    upload.file = Buffer.concat(parts);
    return {};
  }
}
