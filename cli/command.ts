import type { ArgumentsCamelCase, Argv } from 'yargs';

/** 130 is what a shell reports for a command that Ctrl-C ended. */
export const EXIT = { done: 0, fault: 1, badInput: 2, overflow: 3, outsideLimits: 4, interrupted: 130 } as const;

/** For a command that has written a result with this status. */
export const EXIT_OF_STATUS = { ok: EXIT.done, overflow: EXIT.overflow, 'outside-limits': EXIT.outsideLimits } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** What each file in commands/ exports by default. */
export interface Command<Flags = object> {
  /** The positional arguments in yargs' notation, such as `<network> [result]`. */
  positionals: string;
  flags(parser: Argv): Argv<Flags>;
  run(args: ArgumentsCamelCase<Flags>): Promise<ExitStatus>;
}

export function defineCommand<Flags>(command: Command<Flags>): Command<Flags> {
  return command;
}
