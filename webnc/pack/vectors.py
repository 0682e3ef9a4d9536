"""Small word vectors, so that what is learned about one word carries over to words that keep the same company."""

import numpy as np

from webnc.storage.counttable import Counts
from webnc.storage.packing import WORD_BITS

NEIGHBOURS = 2000  # the commonest tokens, which describe a word by standing beside it
WORDS_WITH_VECTORS = 70_000
DIMENSIONS = 32
VECTOR_SCALE = 16  # a unit vector times this, rounded, takes about 3.5 bits a number

_SPARE_DIMENSIONS = 16
_POWER_STEPS = 4
_CONTEXT_SMOOTHING = 0.75  # Levy, Goldberg and Dagan 2015


def word_vectors(neighbours: Counts, words: int) -> np.ndarray:
    """A truncated SVD of the positive pointwise mutual information between words and their neighbours."""
    from scipy.sparse import csr_array

    shape = min(words, WORDS_WITH_VECTORS), 2 * NEIGHBOURS
    rows, columns = np.divmod(neighbours.keys.astype(np.int64), 1 << WORD_BITS)
    counts = neighbours.columns[:, 0]
    contexts = np.bincount(columns, counts) ** _CONTEXT_SMOOTHING
    information = np.log(counts * contexts.sum() / np.bincount(rows, counts)[rows] / contexts[columns])
    matrix = csr_array((np.maximum(information, 0), (rows, columns)), shape)
    basis = np.random.default_rng(0).standard_normal((shape[1], DIMENSIONS + _SPARE_DIMENSIONS))
    for _ in range(_POWER_STEPS):
        basis = np.linalg.qr(matrix.T @ (matrix @ basis))[0]
    left, strengths, _ = np.linalg.svd(matrix @ basis, full_matrices=False)
    found = (left * np.sqrt(strengths))[:, :DIMENSIONS]
    found *= np.sign((found**3).sum(axis=0))  # an SVD's signs depend on the machine
    vectors = np.zeros((shape[0], DIMENSIONS))
    vectors[:, : found.shape[1]] = found / np.maximum(np.linalg.norm(found, axis=1, keepdims=True), 1e-6)
    return np.round(vectors * VECTOR_SCALE).astype(np.int8)
