/** Where something is in the user's files. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  /** A chart element, such as `state On.Low`. */
  readonly element?: string;
}

export interface Finding {
  readonly place: Place;
  readonly message: string;
}

export function describePlace(place: Place): string {
  const position = [place.file, place.line, place.column].filter((part) => part !== undefined);
  return position.join(':') + (place.element ? `, ${place.element}` : '');
}

export function describeFinding(finding: Finding): string {
  return `${describePlace(finding.place)}: ${finding.message}`;
}

/** Broken input or usage. It becomes the verdict `error`. */
export class InputError extends Error {
  constructor(
    readonly place: Place,
    readonly reason: string,
  ) {
    super(describeFinding({ place, message: reason }));
  }
}

/** Valid input that has no model yet. It becomes the verdict `unsupported`. */
export class Unsupported extends Error {
  constructor(readonly findings: readonly Finding[]) {
    super(findings.map(describeFinding).join('\n'));
  }
}

/** An attempt to build a term that has no meaning, such as an ill-typed one. */
export class IllFormed extends Error {}
