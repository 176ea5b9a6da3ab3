/** The timed part of an operation. */
export interface Action {
  run(repeat: number): void;
  /** For an action too short for the timer: it runs this often, and the times are averaged. */
  repeats?: number;
}

/** What one contender does in one suite. */
export interface Workload {
  /** Each prepares its starting state, untimed, and gives the action to time. */
  operations: Record<string, (size: number) => Action | Promise<Action>>;
  /** Everything that the user could see. All contenders must agree on it. */
  state(): string;
  reset(): void;
  /** For a library that finishes its work in a microtask. The wait is timed. */
  settled?(): Promise<void>;
}
