import path from 'node:path';
import type {Environment} from '../../core/processes.js';
import type {Key, UpstreamFault} from '../../core/provider.js';
import {filterKeys} from '../../lib/record.js';

const HEADER = /^([\w!#$%&'*+.^`|~-]+)\s*:\s*([\t\x20-\x7e]*)$/;
const CONNECTION_HEADER =
  /^(host|connection|upgrade|expect|keep-alive|content-length|.*-encoding)$/;

export class UpstreamError extends Error {
  constructor(
    readonly kind: UpstreamFault['kind'],
    message: string,
  ) {
    super(message);
  }
}

/** Reads provider variables. An empty one is unset, since GitHub gives a missing secret as empty. */
export class Variables {
  private readonly env: Environment;

  constructor(
    env: Environment,
    private readonly cwd: string,
  ) {
    const trimmed = Object.entries(env).map(([name, value]) => [name, value?.trim()]);
    this.env = Object.fromEntries(trimmed.filter(([, value]) => value)) as Environment;
  }

  /** The value of the first that is set. */
  text(...names: string[]): string | undefined {
    return names.map((name) => this.env[name]).find(Boolean);
  }

  matching(pattern: RegExp): Environment {
    return filterKeys(this.env, (name) => pattern.test(name));
  }

  isOn(name: string): boolean {
    const value = this.text(name) ?? '0';
    if (/^(1|true|yes|on)$/i.test(value)) return true;
    if (/^(0|false|no|off)$/i.test(value)) return false;
    throw new UpstreamError('invalid', `${name} must be true or false, or 1 or 0.`);
  }

  key(kinds: Record<string, Key['kind']>): Key | undefined {
    return Object.entries(kinds).flatMap(([name, kind]) => {
      const secret = this.text(name);
      return secret ? [{kind, secret}] : [];
    })[0];
  }

  file(name: string): string | undefined {
    const given = this.text(name);
    return given && path.resolve(this.cwd, given);
  }

  url(name: string): string | undefined {
    const given = this.text(name);
    if (!given || (/^https?:\/\//i.test(given) && URL.canParse(given))) return given;
    // The value may hold a password, so it is not repeated.
    throw new UpstreamError('invalid', `${name} must be an http or https URL.`);
  }

  /** A value that becomes part of a host's name, where other characters could name another host. */
  hostLabel(name: string, example: string): string | undefined {
    const given = this.text(name);
    if (!given || /^[a-z\d][a-z\d-]*$/i.test(given)) return given;
    throw new UpstreamError('invalid', `${name} must be a plain name, such as ${example}.`);
  }

  /** `Name: value` entries. */
  headers(name: string, separator: RegExp): Record<string, string> {
    const entries = (this.text(name) ?? '').split(separator).filter((entry) => entry.trim());
    const headers = entries.map((entry, index): [string, string] => {
      const [, given, value = ''] = HEADER.exec(entry.trim()) ?? [];
      const header = given?.toLowerCase();
      if (header && !CONNECTION_HEADER.test(header)) return [header, value];
      const fault = header
        ? `sets ${header}, which the gateway sets itself`
        : 'is not "Name: value"';
      throw new UpstreamError(
        'invalid',
        `Entry ${index + 1} of ${name} ${fault}. Correct or remove it.`,
      );
    });
    return Object.fromEntries(headers);
  }
}
