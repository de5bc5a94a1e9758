export const meterHandlers = {};
