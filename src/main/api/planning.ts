export const planningHandlers = {};
