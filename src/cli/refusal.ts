/** A problem that the user can mend. Its message names the cause and the remedy. */
export class Refusal extends Error {}
