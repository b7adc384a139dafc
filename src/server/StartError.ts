/** A failure to start a server or a worker. Its message is printed as it is. */
export class StartError extends Error {}
