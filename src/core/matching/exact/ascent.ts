/** A smooth concave function. */
export interface Hill {
  /** Writes the gradient at `point` and returns the height, which is -Infinity outside the domain. */
  heightAt(point: Float64Array, gradient: Float64Array): number;
  /** Estimates the curvature at the latest point, for `towardsTop`. */
  measureCurvature(): void;
  /** Turns a gradient into an approximate Newton step, in place. */
  towardsTop(gradient: Float64Array): void;
}

const MOST_HALVINGS = 12;

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += first[i] * second[i];
  return sum;
}

function addMultiple(target: Float64Array, factor: number, vector: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * vector[i];
}

interface Memory {
  move: Float64Array;
  /** How much the gradient fell over `move`. */
  fall: Float64Array;
  product: number;
  share: number;
}

/** Preconditioned L-BFGS. It keeps its vectors between climbs, since allocating them costs more than a step. */
export class Climber {
  #pool = new Float64Array(0);

  /** Moves `point` uphill by up to `steps` steps. The hill's latest evaluation is then at `point`. */
  climb(hill: Hill, point: Float64Array, steps: number, isDone: () => boolean): void {
    const size = point.length;
    if (this.#pool.length < (2 * steps + 3) * size) this.#pool = new Float64Array((2 * steps + 3) * size);
    let used = 0;
    const vector = (): Float64Array => this.#pool.subarray(used, (used += size));
    const [gradient, direction, trial] = [vector(), vector(), vector()];
    const memories: Memory[] = [];
    let height = hill.heightAt(point, gradient);
    hill.measureCurvature();

    for (let step = 0; step < steps && !isDone(); step++) {
      direction.set(gradient);
      for (let age = memories.length - 1; age >= 0; age--) {
        const memory = memories[age];
        memory.share = dot(memory.move, direction) / memory.product;
        addMultiple(direction, -memory.share, memory.fall);
      }
      hill.towardsTop(direction);
      for (const { move, fall, product, share } of memories) {
        addMultiple(direction, share - dot(fall, direction) / product, move);
      }

      const [move, fall] = [vector(), vector()];
      fall.set(gradient);
      const slope = dot(direction, gradient);
      for (let length = 1, tries = 0; ; tries++) {
        if (!(slope > 0) || tries > MOST_HALVINGS) return void hill.heightAt(point, gradient);
        for (let i = 0; i < size; i++) trial[i] = point[i] + (move[i] = length * direction[i]);
        const gain = hill.heightAt(trial, gradient) - height;
        if (gain >= 1e-4 * length * slope) {
          height += gain;
          break;
        }
        // To the top of the parabola through what is known, within reason.
        length *= gain > -Infinity ? Math.max(0.1, (0.5 * length * slope) / (length * slope - gain)) : 0.3;
      }
      point.set(trial);
      addMultiple(fall, -1, gradient);
      const product = dot(move, fall);
      if (product > 0) memories.push({ move, fall, product, share: 0 });
    }
  }
}
