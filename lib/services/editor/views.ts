export const editorViews = {};
