/** Why a server or a worker does not start, in words for whoever typed the command. */
export class StartError extends Error {}
