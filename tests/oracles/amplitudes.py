"""Parke and Taylor's amplitudes, at random real momenta."""

import numpy as np


def spinor_products(gluons, seed=0):
    """<ij> for two incoming and the other outgoing massless momenta, which are conserved."""
    rng = np.random.default_rng(seed)
    outgoing = rng.normal(size=(gluons - 2, 3))
    outgoing -= outgoing.mean(0)
    energies = np.linalg.norm(outgoing, axis=1)
    beam = energies.sum() / 2 * np.array([[-1, 0.6, 0, 0.8], [-1, -0.6, 0, -0.8]])
    e, x, y, z = np.vstack((beam, np.column_stack((energies, outgoing)))).T
    upper = np.sqrt(e + z + 0j)
    lower = (x + 1j * y) / upper
    return np.outer(upper, lower) - np.outer(lower, upper)


def parke_taylor(products, orderings):
    """For each cyclic ordering of legs from 0, where legs 0 and 1 have negative helicity."""
    amplitudes = np.full(len(orderings), products[0, 1] ** 4)
    for k in range(orderings.shape[1]):
        amplitudes /= products[orderings[:, k - 1], orderings[:, k]]
    return amplitudes
