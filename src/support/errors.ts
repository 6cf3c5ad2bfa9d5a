/** Where in a user's file something stands. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

export function formatPlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

/** A fault that the user can mend: bad input, a passed limit, a refusal. It is shown without a stack trace. */
export class QuboError extends Error {
  override readonly name: string = "QuboError";
  readonly place: Place | undefined;

  constructor(cause: string, place?: Place) {
    super(place ? `${formatPlace(place)}: ${cause}` : cause);
    this.place = place;
  }
}

/** Undefined if the work ends in a QuboError. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof QuboError) return undefined;
    throw error;
  }
}
