import type { JsonObject } from '../../lib/json.js';
/** One answer for every call, or one per call in order. */
export type CannedAnswers<Answer> = {
    response: Answer;
} | {
    responses: Answer[];
    onExhausted?: 'error' | 'repeat-last' | Answer;
};
export type CliOutput = {
    exitCode: number;
    stdout?: string;
    stderr?: string;
};
export type CliInvocation = {
    argv: string[];
    cwd: string;
    env: Record<string, string>;
};
export type CliMock = CannedAnswers<CliOutput> | {
    handler: (call: CliInvocation) => CliOutput | Promise<CliOutput>;
};
export type HttpReply = {
    status: number;
    headers?: Record<string, string>;
    body?: string;
    json?: unknown;
};
export type HttpMockRequest = {
    method: string;
    url: string;
    path: string;
    headers: Record<string, string>;
    body: string;
    workDir: string;
};
export type HttpMock = CannedAnswers<HttpReply> | {
    handler: (request: HttpMockRequest) => HttpReply | Promise<HttpReply>;
};
export type EncodedReply = {
    status: number;
    headers: Record<string, string>;
    body: string;
};
/** Never rejects. */
export type Responder = (request: Omit<HttpMockRequest, 'workDir'> & {
    bodyClipped: boolean;
}) => Promise<EncodedReply>;
/** Answers one method and URL, ahead of any mock of the whole host. */
export type EndpointMock = {
    method: string;
    url: string;
    response: HttpReply;
};
export type McpResult = {
    content: {
        type: 'text';
        text: string;
    }[];
    structuredContent?: JsonObject;
    isError?: boolean;
};
type McpToolMock = CannedAnswers<McpResult> & {
    description?: string;
    inputSchema: JsonObject & {
        type: 'object';
    };
};
export type McpMock = {
    instructions?: string;
    tools: Record<string, McpToolMock>;
};
export type Mocks = {
    /** By executable name. */
    cli?: Record<string, CliMock>;
    /** By lower-case host name. */
    http?: Record<string, HttpMock>;
    endpoints?: EndpointMock[];
    /** By server name. */
    mcp?: Record<string, McpMock>;
};
export {};
