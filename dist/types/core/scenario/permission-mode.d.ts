export declare const PERMISSION_MODES: readonly ["default", "unattended", "dangerous"];
export type PermissionMode = (typeof PERMISSION_MODES)[number];
