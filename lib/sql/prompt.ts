/** What IoTDB's command line puts before a statement. The table dialect adds the database in use. */
export const PROMPT = /^[ \t]*IoTDB(?::[^\s>]{1,100})?>/i;
