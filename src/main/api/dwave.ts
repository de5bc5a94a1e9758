export const dwaveHandlers = {};
