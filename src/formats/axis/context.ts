import type {CompileContext} from '../../config/format.js';

/** `incomplete`: the config has a `beforeAll` that has not run or not succeeded, so files may be missing. */
export type AxisContext = CompileContext & {incomplete: boolean};

/** Ends the warning about a file that is missing while the suite is incomplete. */
export const LEFT_TO_BEFORE_ALL = 'That is fine if "beforeAll" creates it during a run.';
