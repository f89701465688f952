export const connectedViews = {};
