export type { Scratch } from "./database.ts";
export { type Backup, isBackup, readBackup } from "./file.ts";
export { readingOfBackup, restoreBackup } from "./restore.ts";
export { writeBackup } from "./write.ts";
