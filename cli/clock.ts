// The build puts this in the place of the global `performance`, for which Node would load ten modules.
const now = (): number => 1000 * process.uptime();

export const performance = { now, timeOrigin: Date.now() - now() };
