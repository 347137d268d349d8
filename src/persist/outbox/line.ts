/** Items in the order of their positions. They nearly always come in that order. */
export class Line<Item> {
  #items = new Map<number, Item>()
  #lastPosition = -Infinity
  #isSorted = true

  get first(): Item | undefined {
    if (!this.#isSorted) {
      this.#items = new Map([...this.#items].sort(([one], [other]) => one - other))
      this.#isSorted = true
    }
    return this.#items.values().next().value
  }

  add(position: number, item: Item): void {
    if (position < this.#lastPosition) this.#isSorted = false
    this.#lastPosition = Math.max(this.#lastPosition, position)
    this.#items.set(position, item)
  }

  remove(position: number, item: Item): void {
    if (this.#items.get(position) === item) this.#items.delete(position)
  }
}
