// src/core/scenario/permission-mode.ts
var PERMISSION_MODES = ["default", "unattended", "dangerous"];

// src/lib/json.ts
function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

// src/lib/record.ts
function mapValues(record, map) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

// src/sdk/builder-arguments.ts
function checkedBuilders(family, builders) {
  return mapValues(builders, (build, name) => (...args) => {
    const isMapCallback = typeof args[1] === "number" && Array.isArray(args[2]);
    if (isMapCallback) return build(...args.slice(0, 1));
    if (args.slice(build.length).every((extra) => extra === void 0)) return build(...args);
    throw new TypeError(`${family}.${name} does not take argument ${build.length + 1}. Remove it.`);
  });
}
function checkOptions(options) {
  if (options === void 0 || isObject(options)) return options;
  throw new TypeError(`An assertion's options must be an object, not ${JSON.stringify(options)}.`);
}

// src/sdk/assertions.ts
function toolBuilder(type) {
  return (kind, matcher) => {
    const isPath = isObject(matcher) && "path" in matcher;
    const fields = isPath ? { ...matcher, path: matcher.path ?? null } : { command: matcher };
    return { type, tool: kind, ...matcher === void 0 ? {} : fields };
  };
}
function commandBuilder(type) {
  return (executable, matcher) => matcher === void 0 ? { type, executable } : { type, executable, command: matcher };
}
function mcpBuilder(type) {
  return (server, name, options) => ({ type, server, tool: name, ...checkOptions(options) });
}
var tool = checkedBuilders("tool", {
  called: toolBuilder("tool.called"),
  notCalled: toolBuilder("tool.notCalled")
});
var command = checkedBuilders("command", {
  called: commandBuilder("command.called"),
  notCalled: commandBuilder("command.notCalled")
});
var mcp = checkedBuilders("mcp", {
  called: mcpBuilder("mcp.called"),
  notCalled: mcpBuilder("mcp.notCalled")
});
var artifact = checkedBuilders("artifact", {
  exists: (path3) => ({ type: "artifact.exists", path: path3 }),
  notExists: (path3) => ({ type: "artifact.notExists", path: path3 }),
  /** The file has the bytes that it had after setup. */
  unchanged: (path3) => ({ type: "artifact.unchanged", path: path3 }),
  contains: (path3, text) => ({
    type: "artifact.contains",
    path: path3,
    text
  })
});
var file = checkedBuilders("file", {
  read: (path3) => ({ type: "file.read", path: path3 }),
  notRead: (path3) => ({ type: "file.notRead", path: path3 })
});
var transcript = checkedBuilders("transcript", {
  contains: (text) => ({ type: "transcript.contains", text })
});
var finalMessage = checkedBuilders("finalMessage", {
  contains: (text) => ({ type: "finalMessage.contains", text }),
  notContains: (text) => ({ type: "finalMessage.notContains", text }),
  /** The pattern is a `RegExp` or its source, and may match anywhere in the message. */
  matches: (pattern) => ({
    type: "finalMessage.matches",
    pattern
  })
});
var judge = checkedBuilders("judge", {
  passes: (text) => ({ type: "judge.passes", text })
});
var referenced = (name) => ({ type: "skill.referenced", skill: name });
var skill = checkedBuilders("skill", {
  referenced,
  invoked: referenced,
  notReferenced: (name) => ({ type: "skill.notReferenced", skill: name })
});
var sequence = checkedBuilders("sequence", {
  /** The steps happened in this order. Other calls may come between. */
  inOrder: (steps) => ({
    type: "sequence.inOrder",
    steps
  })
});
function anyOf(branches) {
  return { type: "anyOf", steps: branches };
}
var verify = checkedBuilders("verify", {
  command: (script, expected) => ({
    type: "verify.command",
    command: script,
    ...checkOptions(expected)
  }),
  succeeds: (script) => ({
    type: "verify.command",
    command: script,
    exitCode: 0
  })
});
var http = checkedBuilders("http", {
  endpoint: (endpoint) => endpoint,
  called: (key, options) => ({
    type: "http.called",
    endpoint: key,
    ...checkOptions(options)
  }),
  notCalled: (key, options) => ({
    type: "http.notCalled",
    endpoint: key,
    ...checkOptions(options)
  })
});

// src/sdk/constants.ts
var HARNESS_IDS = [
  "claude-code",
  "codex",
  "opencode",
  "pi",
  "cursor",
  "antigravity",
  "gemini"
];
var HTTP_METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];

// src/sdk/define.ts
import path2 from "node:path";

// src/sdk/directory-defaults.ts
import { existsSync, statSync } from "node:fs";
import path from "node:path";
var originals = /* @__PURE__ */ new WeakMap();
function withDirectoryDefaults(config, dir) {
  if (!isObject(config) || !Array.isArray(config.scenarios)) return config;
  const fixtures = path.join(dir, "fixtures");
  const hasFixtures = statSync(fixtures, { throwIfNoEntry: false })?.isDirectory();
  const skill2 = enclosingSkill(dir);
  if (!hasFixtures && skill2 === void 0) return config;
  const scenarios = config.scenarios.map((scenario) => {
    if (!isObject(scenario)) return scenario;
    const copy = { ...scenario };
    if (hasFixtures && copy.fixtures === void 0) copy.fixtures = fixtures;
    const staged = copy.stagedSkills;
    if (skill2 !== void 0 && staged === void 0) copy.stagedSkills = [skill2];
    if (skill2 !== void 0 && Array.isArray(staged) && staged.length > 0) {
      copy.stagedSkills = [.../* @__PURE__ */ new Set([skill2, ...staged])];
    }
    return rememberOriginal(scenario, copy);
  });
  return rememberOriginal(config, {
    ...config,
    scenarios: rememberOriginal(config.scenarios, scenarios)
  });
}
function rememberOriginal(original, copy) {
  originals.set(copy, original);
  return copy;
}
function enclosingSkill(start) {
  for (let dir = start; dir !== path.dirname(dir); dir = path.dirname(dir)) {
    if (/[\\/]\.(agents|claude)[\\/]skills$/.test(path.dirname(dir))) {
      return existsSync(path.join(dir, "SKILL.md")) ? dir : void 0;
    }
  }
  return void 0;
}

// src/sdk/paths.ts
import { fileURLToPath } from "node:url";
function fsPath(url) {
  return fileURLToPath(url);
}
function fromUrl(base, relative) {
  const resolved = fsPath(new URL(relative, base));
  return relative.endsWith("/.") ? `${resolved}.` : resolved;
}
function shellQuote(value) {
  return `'${value.replaceAll("'", `'\\''`)}'`;
}
function here(base) {
  return {
    path: (relative) => fromUrl(base, relative),
    q: (relative) => shellQuote(fromUrl(base, relative)),
    fixtures: (subdirectory) => fromUrl(base, subdirectory ? `fixtures/${subdirectory}` : "fixtures")
  };
}
var dyno = { fsPath, fromUrl, shellQuote, q: shellQuote, here };

// src/sdk/define.ts
function defineDyno(config) {
  const caller = callerFile();
  return caller ? withDirectoryDefaults(config, path2.dirname(caller)) : config;
}
function defineConfig(config) {
  return config;
}
function defineScenario(scenario) {
  return scenario;
}
function callerFile() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = 5;
    Error.prepareStackTrace = (_error, frames) => frames;
    const trace = {};
    Error.captureStackTrace(trace, defineDyno);
    const file2 = trace.stack?.map((frame) => frame.getFileName()).find(Boolean);
    return file2?.startsWith("file:") ? dyno.fsPath(file2) : file2 ?? void 0;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
export {
  HARNESS_IDS,
  HTTP_METHODS,
  PERMISSION_MODES,
  anyOf,
  artifact,
  command,
  defineConfig,
  defineDyno,
  defineScenario,
  dyno,
  file,
  finalMessage,
  http,
  judge,
  mcp,
  sequence,
  skill,
  tool,
  transcript,
  verify
};
