export const accessViews = {};
