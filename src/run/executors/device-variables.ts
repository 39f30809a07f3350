import type {Environment} from '../../core/processes.js';
import {filterKeys} from '../../lib/record.js';

const DEVICE_VARIABLE =
  /^(ADB_\w+|ANDROID_(SERIAL|USER_HOME|ADB_SERVER_\w+)|DEVELOPER_DIR|MOBILECLI_PATH)$/;

/** The host's choice of device and of adb server, which scripts and executors must share. */
export function deviceVariables(hostEnv: Environment): Environment {
  return filterKeys(hostEnv, (name) => DEVICE_VARIABLE.test(name));
}

/** Uses the real HOME, which holds the keys that a device trusts and a Mac's simulators. */
export function deviceEnvironment(env: Environment, hostEnv: Environment): Environment {
  return {...env, ...deviceVariables(hostEnv), ...(hostEnv.HOME && {HOME: hostEnv.HOME})};
}
