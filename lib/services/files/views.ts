export const fileViews = {};
