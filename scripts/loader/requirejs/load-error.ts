/** A file did not arrive, or was not what was asked for. */
export class LoadError extends Error {
  override readonly name = 'LoadError';
  /** As on RequireJS's own errors. */
  readonly requireType: 'timeout' | 'scripterror';

  /** @param problem The rest of a sentence that starts with the file, such as "answered 404". */
  constructor(
    readonly url: string,
    problem: string,
  ) {
    super(`${url} ${problem}.`);
    this.requireType = problem.startsWith(noAnswer) ? 'timeout' : 'scripterror';
  }
}

export const noAnswer = 'did not answer within';

export const unreachable = 'could not be fetched: the connection failed or the request was refused';

export const wrongAnswer = 'is a whole web page. The server may be answering missing files with index.html';
