/** Values may hold `${VAR}`, which is expanded when the job starts. `$${` gives a literal `${`. */
export type McpServer = {
    type: 'stdio';
    command: string;
    args?: string[];
    env?: Record<string, string>;
} | {
    type: 'http';
    url: string;
    headers?: Record<string, string>;
};
/** Maps each value of a server, and drops unknown keys. `name` is a header's or a variable's. */
export declare function mapServerTexts(server: McpServer, map: (text: string, name?: string) => string): McpServer;
