/** Stands alone so that a page can tell a share link without loading the code that reads one. */
export const LINK_PREFIX = '#share=';
