export type Here = {
    /** The absolute path of a file, given relative to the module. */
    path(relative: string): string;
    /** The same path, quoted for the shell. */
    q(relative: string): string;
    /** The path of `fixtures`, or of `fixtures/<subdirectory>`, beside the module. */
    fixtures(subdirectory?: string): string;
};
declare function fsPath(url: string | URL): string;
declare function fromUrl(base: string | URL, relative: string): string;
declare function shellQuote(value: string): string;
declare function here(base: string | URL): Here;
/** Paths relative to a config module: start from `dyno.here(import.meta.url)`. */
export declare const dyno: {
    fsPath: typeof fsPath;
    fromUrl: typeof fromUrl;
    shellQuote: typeof shellQuote;
    q: typeof shellQuote;
    here: typeof here;
};
export {};
