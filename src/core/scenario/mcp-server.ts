/** Values may hold `${VAR}`, which is expanded when the job starts. `$${` gives a literal `${`. */
export type McpServer =
  | {type: 'stdio'; command: string; args?: string[]; env?: Record<string, string>}
  | {type: 'http'; url: string; headers?: Record<string, string>};
