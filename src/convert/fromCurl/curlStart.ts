/** The word `curl` where a command can begin: at the start of a line, after a prompt, or after a pipe. */
export const CURL_START = /(?:^\ufeff?|[|$>%]|^sudo )[ \t]*curl(?:\.exe)?(?=\s+[-\w'"^\\$`“‘–])/im;
