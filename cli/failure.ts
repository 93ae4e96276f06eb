/** The exit codes that ICOBOL's own tools use. */
export const EXIT = { success: 0, failure: 1, internal: 3, usage: 4 } as const;

/** Ends a command with a message for the user. An empty one means that all is said already. */
export class CommandFailure extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failure,
  ) {
    super(message);
  }
}

/** Says what went wrong, never with a stack unless ICTS_DEBUG is set. Returns the exit code. */
export function reportFailure(thrown: unknown): number {
  if (thrown instanceof CommandFailure) {
    if (thrown.message) console.error(`icts: ${thrown.message}`);
    return thrown.exitCode;
  }
  if (process.env.ICTS_DEBUG) throw thrown;
  const { message = String(thrown), syscall } = thrown as Partial<NodeJS.ErrnoException>;
  console.error(syscall ? `icts: ${message}` : `icts: internal error: ${message}`);
  return syscall ? EXIT.failure : EXIT.internal;
}
