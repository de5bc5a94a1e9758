export const resultHandlers = {};
