export const historyViews = {};
