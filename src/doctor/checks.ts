import type {Check} from './check.js';
import {checkClis} from './clis.js';
import {checkCredentials} from './credentials.js';
import {checkProxy} from './proxy.js';
import {checkSandbox} from './sandbox.js';
import {checkTracer} from './tracer.js';

/** What `dynobox doctor` checks, in the order it prints them. */
export const CHECKS: Check[] = [checkClis, checkCredentials, checkTracer, checkSandbox, checkProxy];
