export const runHandlers = {};
