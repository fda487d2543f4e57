/** Solves systems with one symmetric, positive-definite matrix. */
export class Cholesky {
  /**
   * `lower` holds the matrix's lower triangle, row after row, and is overwritten by its factor.
   * `ridge` is added to the diagonal, and is its floor.
   */
  constructor(
    private readonly lower: Float64Array,
    private readonly size: number,
    ridge: number,
  ) {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = lower[i * size + j];
        for (let k = 0; k < j; k++) sum -= lower[i * size + k] * lower[j * size + k];
        lower[i * size + j] = i === j ? Math.sqrt(Math.max(sum, 0) + ridge) : sum / lower[j * size + j];
      }
    }
  }

  /** The first half of a solution, in place: afterwards, dot products are those under the matrix's inverse. */
  whiten(vector: Float64Array, offset = 0): void {
    const { lower, size } = this;
    for (let i = 0; i < size; i++) {
      let sum = vector[offset + i];
      for (let k = 0; k < i; k++) sum -= lower[i * size + k] * vector[offset + k];
      vector[offset + i] = sum / lower[i * size + i];
    }
  }

  /** Replaces the right-hand side by the solution. */
  solve(vector: Float64Array): void {
    const { lower, size } = this;
    this.whiten(vector);
    for (let i = size - 1; i >= 0; i--) {
      let sum = vector[i];
      for (let k = i + 1; k < size; k++) sum -= lower[k * size + i] * vector[k];
      vector[i] = sum / lower[i * size + i];
    }
  }
}
