import {asNumber, asObject, parseJson} from '../lib/json.js';
import {REPORT_SCHEMA_VERSION, type Report} from '../core/report.js';
import validate from './report.schema.generated.js';

/** Reads a stored report, which may be damaged, newer than us, or written by a fork. */
export function parseReport(json: string, source: string): Report {
  const data = parseJson(json.replace(/^\uFEFF/, ''));
  const version = asNumber(asObject(data).schemaVersion);
  if (version === undefined) {
    throw new Error(`${source} is not a Dynobox report. Name the report.json that a run wrote.`);
  }
  if (version > REPORT_SCHEMA_VERSION) {
    throw new Error(
      `${source} has schema version ${version}, from a newer Dynobox. Upgrade to read it.`,
    );
  }
  if (validate(data)) return data as Report;
  const {instancePath, message} = validate.errors?.[0] ?? {};
  throw new Error(
    `${source} is damaged: ${instancePath || 'the report'} ${message}. Run again to replace it.`,
  );
}
