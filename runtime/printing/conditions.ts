import { type Condition, CONDITION, FileFailure } from "../files/conditions.js";

/** The exception statuses of printing. An OPEN that meets one has file status 91. */
export const PRINT_STATUS = {
  noQueue: 81,
  noPdfWriter: 276,
  noPdfFormat: 277,
  badForm: 280,
} as const;

export function printFailure(
  exceptionStatus: number,
  message: string,
  like: Condition = CONDITION.deviceUnavailable,
): FileFailure {
  return new FileFailure({ ...like, exceptionStatus, message });
}
