/** A place in a user's file. `file` is repository-relative with `/`; lines and columns count from 1. */
export type Location = {
    file: string;
    line: number;
    column?: number;
};
/** Something wrong with a config, an option or the run as a whole. Any error fails the run. */
export type Problem = {
    level: 'error' | 'warning';
    message: string;
    location?: Location;
};
export declare function formatLocation({ file, line, column }: Location): string;
export declare function messageOf(error: unknown): string;
/** The `code` of a system error, such as `ENOENT`. */
export declare function codeOf(error: unknown): string | undefined;
