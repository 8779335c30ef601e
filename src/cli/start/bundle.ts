// The entry of the one bundle that the command and its workers share. Each sets up only the modules that it reaches.
export const loadMain = async () => (await import("../main")).main;
export const loadWorker = async () => (await import("../../run/workers/worker")).default;
