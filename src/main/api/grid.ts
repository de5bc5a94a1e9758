export const gridHandlers = {};
