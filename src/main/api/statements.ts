export const statementHandlers = {};
