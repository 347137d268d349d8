/** @import { ContentfulStatusCode } from 'hono/utils/http-status' */
/** @import { Problem } from '../api.js' */

/** A request that the API turns down, with the status and body to answer it with. */
export class Refusal extends Error {
  /**
   * @param {ContentfulStatusCode} status
   * @param {string} message
   * @param {Omit<Problem, 'message'>} [details]
   */
  constructor(status, message, details) {
    super(message)
    this.status = status
    this.problem = { message, ...details }
  }
}
