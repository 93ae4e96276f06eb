/** The exit codes that ICRUN keeps for itself. A program chooses among those from 10 up. */
export const EXIT_CODE = {
  success: 0,
  fault: 1,
  interrupted: 2,
  usage: 4,
  startUp: 6,
  help: 7,
} as const;

export const LOWEST_CHOSEN_EXIT_CODE = 10;
export const HIGHEST_EXIT_CODE = 255;

/** Keeps an application from starting. */
export class StartFailure extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT_CODE.startUp,
  ) {
    super(message);
  }
}
