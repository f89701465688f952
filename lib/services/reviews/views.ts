export const reviewViews = {};
