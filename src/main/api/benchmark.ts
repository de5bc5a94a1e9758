export const benchmarkHandlers = {};
