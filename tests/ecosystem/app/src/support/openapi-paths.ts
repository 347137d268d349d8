import type { Note, Page } from './notes.js'

type Json<Body> = { content: { 'application/json': Body } }
type Responses<Body> = { 200: Json<Body>; 404: Json<{ reason: string }> }

/** The REST routes, in the shape that openapi-typescript generates. */
export interface Paths {
  '/notes': {
    get: { parameters: { query?: never }; responses: Responses<Note[]> }
    post: { requestBody: Json<{ title: string }>; responses: Responses<Note> }
  }
  '/notes/{id}': { get: { parameters: { path: { id: number } }; responses: Responses<Note> } }
  '/pages': { get: { parameters: { query?: { cursor?: number } }; responses: Responses<Page> } }
}
