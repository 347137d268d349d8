/** A tab's `sessionStorage`. */
export class SessionStorage {
  constructor(readonly items = new Map<string, string>()) {}

  get length() {
    return this.items.size
  }

  key = (index: number) => [...this.items.keys()][index] ?? null
  getItem = (name: string) => this.items.get(name) ?? null
  setItem = (name: string, text: string) => void this.items.set(name, text)
  removeItem = (name: string) => void this.items.delete(name)
}
