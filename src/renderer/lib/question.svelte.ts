/** Something that a dialog asks the user, and code waits for. */
export class Question<Request, Answer> {
  request = $state.raw<Request>();
  readonly #unanswered: Answer;
  #resolve?: (answer: Answer) => void;

  constructor(unanswered: Answer) {
    this.#unanswered = unanswered;
  }

  ask(request: Request): Promise<Answer> {
    this.answer();
    this.request = request;
    return new Promise((resolve) => (this.#resolve = resolve));
  }

  answer(answer: Answer = this.#unanswered): void {
    this.request = undefined;
    this.#resolve?.(answer);
  }
}
