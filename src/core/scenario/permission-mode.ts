export const PERMISSION_MODES = ['default', 'unattended', 'dangerous'] as const;
export type PermissionMode = (typeof PERMISSION_MODES)[number];
