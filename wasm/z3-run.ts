/** The raw exports of Z3. The package's own API needs threads, which a plain static host denies. */
export interface Z3Module {
  _Z3_global_param_reset_all(): void;
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _set_noop_error_handler(context: number): void;
  ccall(name: string, result: 'string', types: string[], values: unknown[]): string;
}

export type Reply = { readonly output: string } | { readonly failure: string };

/** Node's worker is given the text of this function, so it must mention nothing outside itself. */
export async function runScript(loading: Promise<Z3Module>, script: string): Promise<Reply> {
  try {
    const z3 = await loading;
    z3._Z3_global_param_reset_all(); // Options would otherwise outlive their context.
    const config = z3._Z3_mk_config();
    const context = z3._Z3_mk_context(config);
    z3._Z3_del_config(config);
    z3._set_noop_error_handler(context);
    const types = ['number', 'string'];
    const output = z3.ccall('Z3_eval_smtlib2_string', 'string', types, [context, script]);
    z3._Z3_del_context(context);
    return { output };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}
