import { loadBundle } from "./load-bundle";

// Piscina waits for a handler that is given as a promise.
module.exports = loadBundle().loadWorker();
