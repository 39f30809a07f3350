import type { JsonObject } from '../lib/json.js';
export declare const FILE_TOOL_KINDS: readonly ["read_file", "write_file", "edit_file", "search_files"];
export declare const TOOL_KINDS: readonly ["shell", "read_file", "write_file", "edit_file", "search_files", "web_fetch", "web_search", "mcp", "task", "skill", "unknown"];
export type ToolKind = (typeof TOOL_KINDS)[number];
/** One thing the agent tried. An attempt counts even when it failed or was denied. */
export type ToolCall = {
    kind: ToolKind;
    /** The harness's own name for the tool. */
    name: string;
    input: JsonObject;
    /** Shell text as the model wrote it, without a `bash -lc` wrapper that the harness added. */
    command?: string;
    /** The same text as the harness reported it, when that differs. */
    wrappedCommand?: string;
    /** The files that a file tool names. */
    paths?: string[];
    /** The skill that a skill tool loads. */
    skill?: string;
    mcp?: {
        server: string;
        tool: string;
    };
    /** For an MCP call that failed: whether the error came from the server. Absent if the CLI does not say. */
    reachedServer?: boolean;
    /** `unfinished`: no result was seen. */
    outcome: 'ok' | 'failed' | 'denied' | 'unfinished';
    /** The start of the result. The whole is in the transcript. */
    output?: string;
    /** Size of the whole result. */
    outputBytes?: number;
    bySubagent?: boolean;
    /** Epoch milliseconds. */
    startedAt: number;
    endedAt?: number;
};
/** What a call did, in the words a reviewer would look for. */
export declare function describeCall(call: ToolCall): string;
