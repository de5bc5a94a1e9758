export const gridFileHandlers = {};
