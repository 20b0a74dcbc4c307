declare module 'z3-solver/build/z3-built.js' {
  export default function initZ3(options: {
    locateFile(): string;
  }): Promise<import('./z3-run').Z3Module>;
}
